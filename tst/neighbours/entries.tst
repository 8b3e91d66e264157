# A semigroup of numericalsgps stands wherever the manual has a C-semigroup.
# The entries are read from the declarations, so none can be forgotten here.
gap> entries := [];; names := [];;
gap> folder := DirectoriesPackageLibrary("psgps", "gap")[1];;
gap> for file in Filtered(DirectoryContents(folder), name -> EndsWith(name, ".gd")) do
>   for line in SplitString(StringFile(Filename(folder, file)), "\n") do
>     if StartsWith(line, "#! @Arguments") then
>       names := SplitString(line{[14 .. Length(line)]}, "", " ,[]");
>     elif StartsWith(line, "Declare") then
>       if "S" in names or PositionSublist(line, " IsCSemigroup)") <> fail then
>         AddSet(entries, SplitString(line, "\"")[2]);
>       fi;
>       names := [];
>     fi;
>   od;
> od;
gap> IsSubset(entries, ["WilfNumber", "AperySet", "SvgCSemigroup", "IsMED"]);
true

# These entries take more than a semigroup; <S> is the C-semigroup in each case.
gap> Step := S -> [MinimalGenerators(S)[1]];;
gap> further := rec(AperySet := Step, CSemigroupWithoutGenerator := Step,
>   CSemigroupWithSpecialGap := S -> [FrobeniusElement(S)],
>   IsPSemigroup := S -> [[Gaps(S)[1]]], PSemigroupObstruction := S -> [[Gaps(S)[1]]],
>   PAutomaton := S -> [Step(S)], ValueOnCSemigroup := S -> ["type"]);;
gap> calls := rec();;
gap> Perform(Difference(entries, ["IsCSemigroup"]), function(name)
>   calls.(name) := function(U, S)
>     if IsBound(further.(name)) then
>       return CallFuncList(ValueGlobal(name), Concatenation([U], further.(name)(S)));
>     fi;
>     return ValueGlobal(name)(U);
>   end;
> end);

# The manual gives these operations of GAP no entries of their own. <Like> makes
# a point or a semigroup of the kind that <U> is.
gap> Like := function(U, x)
>   if IsCSemigroup(U) or IsAffineSemigroup(U) and IsList(x) then
>     return x;
>   elif IsList(x) then
>     return x[1];
>   elif IsAffineSemigroup(U) then
>     return AffineSemigroupOfCSemigroup(x);
>   fi;
>   return NumericalSemigroupOfCSemigroup(x);
> end;;
gap> Points := {U, S} -> List(Union(Gaps(S), MinimalGenerators(S)), x -> Like(U, x));;
gap> Other := S -> CSemigroupWithoutGenerator(S / 2, MinimalGenerators(S / 2)[1]);;
gap> for name in ["Dimension", "IsIrreducible", "Size", "IsFinite", "IsEmpty"] do
>   calls.(name) := CallFuncList(f -> {U, S} -> f(U), [ValueGlobal(name)]);
> od;
gap> calls.Iterator := {U, S} -> CallFuncList(i -> List([1 .. 9], k -> NextIterator(i)), [Iterator(U)]);;
gap> calls.First := {U, S} -> First(U, x -> not IsZero(x));;
gap> calls.quotient := {U, S} -> U / 2;;
gap> calls.member := {U, S} -> List(Points(U, S), x -> x in U);;
gap> calls.fromCone := {U, S} -> Difference(AmbientCone(S), U);;
gap> calls.lessPoint := {U, S} -> Difference(U, [Like(U, Step(S)[1])]);;
gap> calls.lessSemigroup := {U, S} -> Difference(Points(U, S), U);;
gap> calls.withList := {U, S} -> [Intersection(U, Points(U, S)), Intersection(Points(U, S), U),
>   IsSubset(U, Points(U, S)), IsSubset(U, [Like(U, Step(S)[1])]), IsSubset(Points(U, S), U)];;
gap> calls.withSemigroup := {U, S} -> List([Other(S), Like(U, Other(S))], V ->
>   [Intersection(U, V), Intersection(V, U), Difference(U, V), Difference(V, U),
>    IsSubset(U, V), IsSubset(V, U), IsSubset(U, Intersection(U, V))]);;
gap> calls.keys := {U, S} -> List([rec(containing := U), rec(inside := U, maxGenus := Genus(S) + 1)],
>   r -> [Size(CSemigroups(AmbientCone(S), r)), U in CSemigroups(AmbientCone(S), r)]);;

# The outcome is a flat list, since their numerical semigroups have integers for
# points. A refusal of ours must be the same refusal for theirs.
gap> Outcome := function(name, U, S)
>   local value, text;
>   text := PsgpsError(function() value := calls.(name)(U, S); end);
>   if text <> fail then
>     return ["refused", SplitString(text, "\n")[1]];
>   elif IsList(value) and name in ["Gaps", "SpecialGaps", "MinimalGenerators"] then
>     value := Set(value);
>   fi;
>   return Flat([value]);
> end;;
gap> Differing := function(S, Convert)
>   return Filtered(SortedList(RecNames(calls)), function(name)
>     local ours;
>     ours := Outcome(name, S, S);
>     return ours <> Outcome(name, Convert(S), S) or
>       not IsEmpty(ours) and ours[1] = "refused" and
>       PositionSublist(ours[2], "N") = fail and PositionSublist(ours[2], "dimension") = fail;
>   end);
> end;;
gap> line := [CSemigroupByGenerators(4, 7, 9), CSemigroupByGenerators(3, 5)];;
gap> plane := List([[[0, 1], [1, 0], [1, 1]], [[0, 1], [1, 1]]],
>                  gaps -> CSemigroupByGaps(IntegerCone(2), gaps));;
gap> List(Concatenation(line, plane), S -> Differing(S, AffineSemigroupOfCSemigroup));
[ [  ], [  ], [  ], [  ] ]
gap> List(plane, S -> Differing(S, S -> AffineSemigroupByGaps(Gaps(S))));
[ [  ], [  ] ]

# The manual lists the places where that package has a meaning of its own.
gap> List(line, S -> Differing(S, NumericalSemigroupOfCSemigroup));
[ [ "SmallElements" ], [ "SmallElements" ] ]
gap> level := InfoLevel(InfoWarning);; SetInfoLevel(InfoWarning, 0);
gap> Differing(CSemigroupByGaps(IntegerCone([[1, 0], [1, 2]]), [[1, 1]]),
>              AffineSemigroupOfCSemigroup);
[ "Gaps", "Genus", "SpecialGaps" ]
gap> SetInfoLevel(InfoWarning, level);
gap> PsgpsRefuses({} -> WilfNumber(AffineSemigroup([[2, 0], [0, 1]])), "infinitely many gaps");

# No property depends on which others were asked before.
gap> properties := List(Filtered(NamesGVars(), name -> StartsWith(name, "Is") and
>   not IsAutoGlobal(name) and IsBoundGlobal(name) and IsProperty(ValueGlobal(name)) and
>   NameFunction(ValueGlobal(name)) = name and ForAny(MethodsOperation(ValueGlobal(name), 1),
>     method -> PositionSublist(method.info, "by numericalsgps") <> fail)), ValueGlobal);;
gap> ForAll([IsAlmostSymmetric, IsAcute, IsNearlyGorenstein], p -> p in properties);
true
gap> Answer := function(property, S)
>   local value;
>   value := fail;
>   PsgpsError(function() value := property(S); end);
>   return value;
> end;;
gap> Unsteady := function(Make)
>   local S, fresh;
>   fresh := List(properties, p -> Answer(p, Make()));
>   S := Make();
>   Perform(properties, p -> Answer(p, S));
>   return List(properties{Filtered([1 .. Length(fresh)],
>     i -> fresh[i] <> Answer(properties[i], S))}, NameFunction);
> end;;
gap> Set(Concatenation(line, plane, [CSemigroupByGaps(IntegerCone(2), [[0, 1], [0, 2]])]),
>   S -> [Unsteady({} -> AsCSemigroup(S)), Unsteady({} -> AffineSemigroupOfCSemigroup(S))]);
[ [ [  ], [  ] ] ]
gap> level := InfoLevel(InfoNumSgps);; SetInfoLevel(InfoNumSgps, 0);
gap> List([1, 2], d -> Unsteady({} -> CSemigroupByGaps(IntegerCone(d), [])));
[ [  ], [  ] ]
gap> SetInfoLevel(InfoNumSgps, level);
gap> [IsSymmetric(plane[2]), Answer(IsAlmostSymmetric, plane[2])];
[ true, fail ]

# A numerical semigroup still stores its properties.
gap> T := NumericalSemigroup(4, 5, 6);;
gap> [IsSymmetric(T), HasIsSymmetric(T), HasIsAlmostSymmetric(T)];
[ true, true, true ]
