# Loads the psgps in the directory PSGPS_HOME; see scripts/psgps-gap.
SetPackagePath("psgps", GAPInfo.SystemEnvironment.PSGPS_HOME);
if LoadPackage("psgps", false) = fail then
  QuitGap(1);
fi;
