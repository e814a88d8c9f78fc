# Times TransitiveIdentification on the groups that library.g printed to `file`, and checks each answer.
#
#   gap -q -b -c 'file := "sample.jsonl";;' identification.g </dev/null
#
# prints the number of groups and the CPU milliseconds, which leave out the reading.

ReadCase := function(line)
  local fields, generators;
  fields := SplitString(line, "\"");
  generators := EvalString(line{[Position(line, '[')..Length(line) - 1]});
  return rec(number := Int(SplitString(fields[4], "T")[2]),
             group := Group(List(generators, cycles -> Product(List(cycles, CycleFromList), ()))));
end;;

cases := List(SplitString(StringFile(file), "\n"), ReadCase);;
start := Runtime();;
right := ForAll(cases, case -> TransitiveIdentification(case.group) = case.number);;
Print(Length(cases), "\t", Runtime() - start, "\n");
QuitGap(right);
