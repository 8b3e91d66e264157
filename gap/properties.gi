# Answers our properties for the semigroups that are not numerical: ours from
# dimension 2 on, and the affine ones of numericalsgps.
#
# That package declares implications between its properties, such as from
# IsSymmetric to IsAlmostSymmetric and IsAcute, and GAP applies them to any
# object that stores the first. They are meant for numerical semigroups. On
# another semigroup they would turn an error into `true`, depending on earlier
# calls, so such a one stores none of our properties.
#
# GAP has one switch for each property that says whether values are stored, and
# reads it when the method has returned. So the switch is turned off as the last
# step, and on again at the next call with any other object.

Perform([IsSymmetric, IsPseudoSymmetric, IsArf, IsSaturated, IsAlmostSymmetric,
         IsMED], function(property)
  local MustNotStore, isSwitchedOff;
  MustNotStore := S -> IsCSemigroup(S) and Dimension(S) > 1 or
    _PSGPS.IsFromNumericalsgps(S) and not _PSGPS.IsTheirNumerical(S);
  isSwitchedOff := false;
  InstallOtherMethod(property, "to store it for numerical semigroups only",
  [IsObject], 2 * SUM_FLAGS, function(S)
    local value;
    if not MustNotStore(S) then
      if isSwitchedOff then
        EnableAttributeValueStoring(property);
        isSwitchedOff := false;
      fi;
      TryNextMethod();
    fi;
    value := _PSGPS.methodOf.(NameFunction(property))(_PSGPS.Ours("S", S));
    DisableAttributeValueStoring(property);
    isSwitchedOff := true;
    return value;
  end);
end);
