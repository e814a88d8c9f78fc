# Confirms that each group in a file, which has one on each line, is elusive and is not 2-closed. FILE is in the environment.
#
#   census groups 54 --elusive > elusive.txt
#   FILE=elusive.txt gap -q -b --quitonbreak elusive.g </dev/null

# Each element of prime order is conjugate into a Sylow subgroup.
HasDerangementOfOrder := function(G, p)
  return ForAny(ConjugacyClasses(SylowSubgroup(G, p)), class ->
    Order(Representative(class)) = p and NrMovedPoints(Representative(class)) = NrMovedPoints(G));
end;;

lines := SplitString(StringFile(GAPInfo.SystemEnvironment.FILE), "\n");;
if IsEmpty(lines) then Error("no group was given"); fi;
for G in List(lines, EvalString) do
  n := LargestMovedPoint(G);
  if not IsTransitive(G, [1 .. n]) or ForAny(PrimeDivisors(n), p -> HasDerangementOfOrder(G, p)) then
    Error("not elusive: ", G);
  fi;
  if TwoClosure(G) = G then Error("2-closed: ", G); fi;
  Print("degree ", n, ", order ", Size(G), ": elusive, and not 2-closed\n");
od;
QUIT;
