# What a cut costs beside the plain count, on one thread: with a checkpoint, and
# with each piece counted apart as on a cluster. With LONG in the environment it
# takes another case, which needs ten minutes.
CallFuncList(function()
  local cases, case, F, n, counts, plain, folder, cutting, times, kept;
  PushOptions(rec(threads := 1));
  cases := [["N, genus 64", 1, rec(genus := 64), 256],
    ["N, genus 68", 1, rec(genus := 68), 256],
    ["N^3, genus 20", 3, rec(genus := 20), 256],
    ["N^3, genus 22", 3, rec(genus := 22), 256],
    ["N^8, genus 13, up to symmetry", 8,
     rec(genus := 13, upToSymmetry := true), 256],
    ["N^8, genus 14, up to symmetry", 8,
     rec(genus := 14, upToSymmetry := true), 256]];
  if IsBound(GAPInfo.SystemEnvironment.LONG) then
    cases := [["N, genus 76", 1, rec(genus := 76), 1000]];
  fi;
  Heading("Count", "Seconds", "With a checkpoint, ratio", "Pieces",
          "The cut and all pieces, ratio", "Longest piece, % of the count");
  for case in cases do
    F := CSemigroups(IntegerCone(case[2]), case[3]);
    n := case[4];
    plain := Seconds(function()
      counts := SizesByGenus(F);
    end);
    kept := "";
    if n = 256 then
      kept := Seconds({} -> Size(F : checkpoint := DirectoryTemporary())) /
              plain;
    fi;
    folder := DirectoryTemporary();
    cutting := Seconds({} -> CutIntoPieces(F, n, folder));
    times := List([1 .. n], i -> Seconds({} -> CountPiece(F, i, n, folder)));
    if MergeShards(folder) <> counts then
      ErrorNoReturn("the pieces have another sum for ", case[1]);
    fi;
    Row(case[1], plain, kept, n, (cutting + Sum(times)) / plain,
        100 * Maximum(times) / plain);
  od;
  PopOptions();
end, []);
