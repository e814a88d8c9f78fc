# Runs the package's tests, and ends GAP with their verdict. library.tst needs GAP's library of transitive groups.
LoadPackage("TransitiveCensus");
# GAP 4.12 takes the colours of its test reports from GAPDoc, which may not be loaded.
if not IsBound(TextAttr) then
  TextAttr := rec(0 := "", 4 := "", 7 := "", b1 := "", b2 := "", reset := "", delline := "");
fi;
CallFuncList(function()
  local excluded;
  excluded := [];
  if not IsPackageMarkedForLoading("transgrp", "") then
    Print("TransGrp is not loaded, so library.tst is left out.\n");
    excluded := ["library.tst"];
  fi;
  TestDirectory(DirectoriesPackageLibrary("TransitiveCensus", "tst"),
                rec(exitGAP := true, exclude := excluded, testOptions := rec(compareFunction := "uptowhitespace")));
end, []);
QuitGap(1);
