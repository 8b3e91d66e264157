// For a sorted list whose entries have one family, GAP's kernel answers `Position` with `fail` as
// soon as the object has another family, and it consults no method. Our semigroups equal those of
// numericalsgps across families, so that case needs a search in the kernel's own table.
#include "position.h"

#include "call.h"

typedef Obj (*Search)(Obj list, Obj value, Obj start);

// These are GAP's own searches, by the type number of the list.
static Search Replaced[LAST_REAL_TNUM + 1];

// GAP keeps this equal to the filter `IsCSemigroup`, which is declared after the module is loaded.
static Obj IsCSemigroup;

// A list of lists takes its family from its innermost entries. Each step goes one level down in
// both objects, and the depth is bounded since a list may contain itself.
static int AreTwoKinds(Obj entry, Obj value) {
  for (int depth = 0; depth < 64 && entry && value && IS_PLIST(entry) && IS_PLIST(value); depth++) {
    if (LEN_PLIST(entry) == 0 || LEN_PLIST(value) == 0) {
      return 0;
    }
    entry = ELM_PLIST(entry, 1);
    value = ELM_PLIST(value, 1);
  }
  return entry && value && TNUM_OBJ(entry) == T_COMOBJ && TNUM_OBJ(value) == T_COMOBJ &&
         IsCSemigroup && CALL_1ARGS(IsCSemigroup, entry) != CALL_1ARGS(IsCSemigroup, value);
}

static Obj SearchSorted(Obj list, Obj value, Obj start) {
  if (LEN_PLIST(list) > 0 && AreTwoKinds(ELM_PLIST(list, 1), value)) {
    // The two kinds are ordered differently, so each entry is compared by `=`.
    return PosListFuncs[T_PLIST_DENSE](list, value, start);
  }
  return Replaced[TNUM_OBJ(list)](list, value, start);
}

void InstallPositionSearch(void) {
  static const UInt sorted[] = {T_PLIST_HOM_SSORT, T_PLIST_TAB_SSORT, T_PLIST_TAB_RECT_SSORT};
  InitCopyGVar("IsCSemigroup", &IsCSemigroup);
  for (size_t i = 0; i < sizeof sorted / sizeof sorted[0]; i++) {
    for (UInt type = sorted[i]; type <= sorted[i] + IMMUTABLE; type++) {
      if (PosListFuncs[type] != SearchSorted) {
        Replaced[type] = PosListFuncs[type];
        PosListFuncs[type] = SearchSorted;
      }
    }
  }
}
