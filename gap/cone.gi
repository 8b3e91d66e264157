_PSGPS.ConeType := NewType(NewFamily("IntegerConeFamily", IsIntegerCone),
                           IsIntegerCone and IsAttributeStoringRep);

# What cones are compared by. Named orders come first, as OrderNames lists them.
_PSGPS.ConeKey := function(rays, order)
  if IsString(order) then
    order := Position(_PSGPS.OrderNames, order);
  fi;
  return MakeImmutable([rays, order]);
end;

# The kernel gets the shorter of the two lists, from which the other is the
# easier to find. It takes no row with an entry past the limit on a coordinate.
_PSGPS.ConeDescription := function(found, order)
  if Length(found.hyperplanes) < Length(found.rays) and
      ForAll(Concatenation(found.hyperplanes), c -> AbsInt(c) < 2 ^ 31) then
    return MakeImmutable(rec(inequalities := found.hyperplanes,
                             order := order));
  fi;
  return MakeImmutable(rec(rays := found.rays, order := order));
end;

# <found> is the kernel's rec(rays, hyperplanes).
_PSGPS.NewCone := function(found, order)
  local description;
  description := _PSGPS.ConeDescription(found, order);
  return ObjectifyWithAttributes(rec(description := description,
                                     key := _PSGPS.ConeKey(found.rays, order)),
                                 _PSGPS.ConeType,
                                 ExtremalRays, found.rays,
                                 SupportHyperplanes, found.hyperplanes,
                                 OrderOfIntegerCone, order,
                                 Dimension, Length(found.rays[1]));
end;

_PSGPS.Cone := C -> _PSGPS.Require("C", C, IsIntegerCone, "an integer cone");

_PSGPS.ConeFromRows := function(kernelFunction, name, rows, rest)
  local order;
  rows := _PSGPS.NonEmpty(name, _PSGPS.Directions(name, rows, fail));
  order := _PSGPS.Order(_PSGPS.Optional(rest, "grlex"), Length(rows[1]));
  return _PSGPS.NewCone(_PSGPS.Call(kernelFunction, rows, order), order);
end;

InstallGlobalFunction(IntegerCone, function(vectors, rest...)
  if IsInt(vectors) then
    if _PSGPS.Positive("d", vectors) > 64 then
      _PSGPS.Refuse("d", ": the limit of 64 on the dimension is exceeded");
    fi;
    vectors := IdentityMat(vectors);
  fi;
  return _PSGPS.ConeFromRows("cone_new", "vectors", vectors, rest);
end);

InstallGlobalFunction(IntegerConeByInequalities, {rows, rest...} ->
  _PSGPS.ConeFromRows("cone_by_inequalities", "rows", rows, rest));

InstallMethod(MinimalGenerators, "for an integer cone", [IsIntegerCone],
  C -> _PSGPS.Call("cone_hilbert_basis", C!.description));

InstallMethod(\in, "for an integer cone", [IsObject, IsIntegerCone], SUM_FLAGS,
function(x, C)
  x := _PSGPS.AsPoint(x, Dimension(C));
  return x <> fail and ForAll(SupportHyperplanes(C), row -> row * x >= 0);
end);

_PSGPS.InstallBasics(IsIntegerCone,
  C -> C!.key,
  function(C)
    local order;
    order := OrderOfIntegerCone(C);
    if not IsString(order) then
      order := "weight";
    fi;
    return _PSGPS.Text("<integer cone in N^", Dimension(C), " with ",
                       _PSGPS.Plural(Length(ExtremalRays(C)), "ray"), ", ",
                       order, " order>");
  end,
  function(C)
    local order;
    order := OrderOfIntegerCone(C);
    if IsString(order) then
      order := Concatenation("\"", order, "\"");
    fi;
    return _PSGPS.Text("IntegerCone( ", ExtremalRays(C), ", ", order, " )");
  end);
