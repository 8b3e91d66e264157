# The members of a collection: lists, iterators, samples and trees.

_PSGPS.Members := F -> _PSGPS.MembersOf(F,
  _PSGPS.CallWithinMemory("collection_list", F!.description));

InstallMethod(AsList, [IsCSemigroupCollection], SUM_FLAGS,
              F -> MakeImmutable(_PSGPS.Members(F)));

InstallGlobalFunction(PSemigroupsWithGenus, {C, P, g} ->
  _PSGPS.Members(PSemigroups(C, P, rec(genus := g))));

InstallGlobalFunction(PSemigroupsWithFrobeniusElement, {C, P, f} ->
  _PSGPS.Members(PSemigroups(C, P, rec(frobenius := f))));

InstallGlobalFunction(PSemigroupsWithMultiplicity, function(C, P, m, rest...)
  local r;
  r := rec(multiplicity := m);
  if not IsEmpty(rest) then
    r.maxGenus := _PSGPS.Optional(rest, fail);
  fi;
  return _PSGPS.Members(PSemigroups(C, P, r));
end);

# An iterator holds a batch of members, and asks for those after its last one.
# Batches start small, for loops that end early.
_PSGPS.IsDoneIterator := function(iterator)
  local F, after, size, batch;
  if iterator!.position < Length(iterator!.batch) then
    return false;
  elif iterator!.exhausted then
    return true;
  fi;
  F := iterator!.collection;
  after := fail;
  size := 16;
  if not IsEmpty(iterator!.batch) then
    after := _PSGPS.Semigroup(_PSGPS.Ours("S", Last(iterator!.batch)));
    size := Minimum(size + 4 * Length(iterator!.batch),
                    QuoInt(2 ^ 20, Length(after.gaps) + 32));
  fi;
  batch := _PSGPS.MembersOf(F,
    _PSGPS.Call("collection_batch", F!.description, after, size));
  iterator!.batch := batch;
  iterator!.position := 0;
  iterator!.exhausted := IsEmpty(batch);
  return iterator!.exhausted;
end;

_PSGPS.NextIterator := function(iterator)
  if iterator!.position = Length(iterator!.batch) and
      _PSGPS.IsDoneIterator(iterator) then
    _PSGPS.Fail("<iterator> is exhausted");
  fi;
  iterator!.position := iterator!.position + 1;
  return iterator!.batch[iterator!.position];
end;

InstallMethod(Iterator, [IsCSemigroupCollection], SUM_FLAGS, F ->
  IteratorByFunctions(rec(collection := F, batch := [], position := 0,
    exhausted := false,
    IsDoneIterator := _PSGPS.IsDoneIterator,
    NextIterator := _PSGPS.NextIterator,
    ShallowCopy := old -> rec(collection := F, batch := old!.batch,
                              position := old!.position,
                              exhausted := old!.exhausted))));

_PSGPS.OneMember := function(kernelFunction, F)
  local found;
  found := _PSGPS.MembersOf(F, _PSGPS.Call(kernelFunction, F!.description));
  if IsEmpty(found) then
    _PSGPS.Refuse("F", " is empty, so it has no representative");
  fi;
  return found[1];
end;

InstallMethod(Representative, [IsCSemigroupCollection], SUM_FLAGS,
              F -> _PSGPS.OneMember("collection_representative", F));
InstallMethod(RepresentativeSmallest, [IsCSemigroupCollection], SUM_FLAGS,
function(F)
  local least, S;
  if not _PSGPS.IsNumerical(F) then
    return _PSGPS.OneMember("collection_smallest", F);
  fi;
  # How its objects compare is up to numericalsgps.
  _PSGPS.RequireVisitable(F);
  least := Representative(F);
  for S in F do
    least := Minimum(least, S);
  od;
  return least;
end);

InstallGlobalFunction(RandomSample, function(arguments...)
  local source, F, n, description, seed;
  if Length(arguments) = 2 then
    Add(arguments, GlobalMersenneTwister, 1);
  elif Length(arguments) <> 3 then
    _PSGPS.Fail("usage: RandomSample( [<source>, ]<F>, <n> )");
  fi;
  source := _PSGPS.Require("source", arguments[1], IsRandomSource,
                           "a random source");
  F := arguments[2];
  description := _PSGPS.Collection(F);
  n := _PSGPS.Natural("n", arguments[3]);
  seed := List([1 .. 32], i -> Random(source, 0, 255));
  return _PSGPS.MembersOf(F,
    _PSGPS.CallWithinMemory("collection_sample", description, seed, n));
end);

InstallMethodWithRandomSource(Random, "for a random source and C-semigroups",
  [IsRandomSource, IsCSemigroupCollection], SUM_FLAGS,
  {source, F} -> RandomSample(source, F, 1)[1]);

# <found> is the kernel's rec(nodes, parents, labels).
_PSGPS.NewTree := function(F, found)
  local labels;
  labels := List(found.labels, x -> _PSGPS.PointFor(F, x));
  if not IsEmpty(labels) then
    labels[1] := fail;
  fi;
  return rec(nodes := _PSGPS.MembersOf(F, found.nodes),
             parents := List(found.parents, Last), labels := labels);
end;

InstallGlobalFunction(PSemigroupTree, F -> _PSGPS.NewTree(F,
  _PSGPS.CallWithinMemory("collection_tree", _PSGPS.Collection(F))));
