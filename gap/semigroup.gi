_PSGPS.SemigroupFamily := NewFamily("CSemigroupFamily", IsCSemigroup,
                                    CanEasilySortElements,
                                    CanEasilySortElements);
_PSGPS.SemigroupType := NewType(_PSGPS.SemigroupFamily,
                                IsCSemigroup and IsAttributeStoringRep and
                                IsNoImmediateMethodsObject);

# Lists of millions are made here, so it sets no attribute.
_PSGPS.SemigroupsOf := function(C, gapSets)
  local type;
  _PSGPS.EnsureForwarding();
  type := _PSGPS.SemigroupType;
  return List(gapSets, gaps -> Objectify(type, rec(cone := C, gaps := gaps)));
end;

# <found> is the kernel's rec(gaps, generators).
_PSGPS.NewSemigroup := function(C, found)
  local S;
  S := _PSGPS.SemigroupsOf(C, [found.gaps])[1];
  SetMinimalGenerators(S, found.generators);
  return S;
end;

# The description of <S> for the kernel.
_PSGPS.Semigroup := function(S)
  _PSGPS.Require("S", S, IsCSemigroup, "a C-semigroup");
  return rec(cone := S!.cone!.description, gaps := S!.gaps);
end;

InstallGlobalFunction(CSemigroupByGaps, {C, gaps} ->
  _PSGPS.NewSemigroup(C, _PSGPS.Call("semigroup_by_gaps",
    _PSGPS.Cone(C)!.description, _PSGPS.Points("gaps", gaps, Dimension(C)))));

_PSGPS.Generators := {name, gens} ->
  _PSGPS.NonEmpty(name, _PSGPS.Points(name, gens, fail));

InstallGlobalFunction(CSemigroupByGenerators, function(gens, rest...)
  local order, found;
  if IsInt(gens) then
    gens := Concatenation([gens], rest);
    rest := [];
    if IsString(Last(gens)) then
      rest := [Remove(gens)];
    fi;
  fi;
  gens := _PSGPS.Generators("gens", gens);
  order := _PSGPS.Order(_PSGPS.Optional(rest, "grlex"), Length(gens[1]));
  found := _PSGPS.Call("semigroup_by_generators", gens, order);
  return _PSGPS.NewSemigroup(_PSGPS.NewCone(found.cone, order), found);
end);

InstallGlobalFunction(GeneratesCSemigroup, gens ->
  _PSGPS.Call("generates_c_semigroup", _PSGPS.Generators("gens", gens)));

InstallGlobalFunction(OrdinaryCSemigroup, {C, f} ->
  _PSGPS.NewSemigroup(C, _PSGPS.Call("semigroup_ordinary",
    _PSGPS.Cone(C)!.description, _PSGPS.Point("f", f, Dimension(C)))));

# The semigroup that the kernel makes of <S>, and of what <Argument> gives for
# it. If <S> is from numericalsgps, so is the result.
_PSGPS.Derived := function(kernelFunction, S, Argument)
  local ours;
  ours := _PSGPS.Ours("S", S);
  return _PSGPS.InKindOf(S, _PSGPS.NewSemigroup(ours!.cone,
    _PSGPS.Call(kernelFunction, _PSGPS.Semigroup(ours), Argument(ours))));
end;

InstallGlobalFunction(CSemigroupWithoutGenerator, {S, a} ->
  _PSGPS.Derived("semigroup_without_generator", S,
                 ours -> _PSGPS.Point("a", a, Dimension(ours))));

InstallGlobalFunction(CSemigroupWithSpecialGap, {S, x} ->
  _PSGPS.Derived("semigroup_with_special_gap", S,
                 ours -> _PSGPS.Point("x", x, Dimension(ours))));

InstallGlobalFunction(AperySet, function(S, b)
  S := _PSGPS.Ours("S", S);
  return ShallowCopy(_PSGPS.Call("semigroup_apery_set", _PSGPS.Semigroup(S),
                                 _PSGPS.Point("b", b, Dimension(S))));
end);

InstallMethod(AmbientCone, [IsCSemigroup], S -> S!.cone);
InstallMethod(Gaps, [IsCSemigroup], S -> S!.gaps);
InstallMethod(Genus, [IsCSemigroup], S -> Length(S!.gaps));
InstallOtherMethod(Dimension, [IsCSemigroup], S -> Dimension(S!.cone));
InstallMethod(EmbeddingDimension, [IsCSemigroup],
              S -> Length(MinimalGenerators(S)));

# This record has the methods below under the names of their operations, for a
# caller that must keep GAP from storing the value.
_PSGPS.methodOf := rec();

CallFuncList(function()
  local Install;
  Install := function(operation, kernelFunction, Value)
    local Method;
    Method := S -> Value(_PSGPS.Call(kernelFunction, _PSGPS.Semigroup(S)));
    _PSGPS.methodOf.(NameFunction(operation)) := Method;
    InstallOtherMethod(operation, "for a C-semigroup", [IsCSemigroup], Method);
  end;
  Install(MinimalGenerators, "semigroup_generators", IdFunc);
  Install(FrobeniusElement, "semigroup_frobenius", Last);
  Install(Multiplicity, "semigroup_multiplicity", Last);
  Install(SmallElements, "semigroup_small_elements", IdFunc);
  Install(SpecialGaps, "semigroup_special_gaps", IdFunc);
  Install(PseudoFrobeniusElements, "semigroup_pseudo_frobenius", IdFunc);
  Install(WilfNumber, "semigroup_wilf_number", IdFunc);
  Install(GeneralizedWilfNumber, "semigroup_generalized_wilf_number", IdFunc);
  Install(Conductor, "semigroup_conductor", IdFunc);
  Install(FrobeniusNumber, "semigroup_conductor", c -> c - 1);
  Install(EliahouNumber, "semigroup_eliahou_number", IdFunc);
  Install(IsArf, "semigroup_is_arf", IdFunc);
  Install(IsSaturated, "semigroup_is_saturated", IdFunc);
  Install(IsAlmostSymmetric, "semigroup_is_almost_symmetric", IdFunc);
  Install(IsMED, "semigroup_has_maximal_embedding_dimension", IdFunc);
  Install(IsIrreducible, "semigroup_symmetry", kind -> kind <> "reducible");
  Install(IsSymmetric, "semigroup_symmetry", kind -> kind = "symmetric");
  Install(IsPseudoSymmetric, "semigroup_symmetry",
          kind -> kind = "pseudoSymmetric");
end, []);

Perform([[IrreducibleComponents, "semigroup_irreducible_components"],
  [ShortestIrreducibleComponents, "semigroup_shortest_irreducible_components"]],
function(pair)
  InstallMethod(pair[1], [IsCSemigroup], S -> Set(_PSGPS.SemigroupsOf(S!.cone,
    _PSGPS.Call(pair[2], _PSGPS.Semigroup(S)))));
end);

InstallGlobalFunction(PSemigroupObstruction, function(S, P)
  local found;
  if IsCSemigroup(S) then
    found := _PSGPS.Call("semigroup_obstruction", _PSGPS.Semigroup(S),
                         _PSGPS.Steps(P, Dimension(S)));
    return GetWithDefault(found, 1, fail);
  elif _PSGPS.IsFromNumericalsgps(S) then
    S := MinimalGenerators(S);
  fi;
  S := _PSGPS.Unpacked(S);
  _PSGPS.Require("S", S, IsList, "a semigroup or a list of generators");
  S := _PSGPS.Generators("S", S);
  found := _PSGPS.Call("affine_obstruction", S, _PSGPS.Steps(P, Length(S[1])));
  return GetWithDefault(found, 1, fail);
end);

InstallGlobalFunction(IsPSemigroup,
                      {S, P} -> PSemigroupObstruction(S, P) = fail);

_PSGPS.InstallBasics(IsCSemigroup,
  S -> [S!.cone!.key, Length(S!.gaps), S!.gaps],
  S -> _PSGPS.Text("<C-semigroup of genus ", Genus(S), " in N^", Dimension(S),
                   ">"),
  S -> _PSGPS.Text("CSemigroupByGaps( ", S!.cone, ", ", S!.gaps, " )"));
