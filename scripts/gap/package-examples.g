# Validates the GAP package, and runs the examples of its manual and of some Markdown pages. Run it from the root.
#
#   gap -q -b -c 'pages := ["docs/gap.md"];;' scripts/gap/package-examples.g </dev/null

Passes := function(text)
  local passed;
  passed := Test(InputTextString(text), rec(compareFunction := "uptowhitespace"));
  Print(Number(SplitString(text, "\n"), line -> StartsWith(line, "gap> ")), " prompts: ", passed, "\n");
  return passed;
end;;

BookExamples := function()
  local examples;
  examples := Concatenation(ExtractExamples("bindings/gap/doc", "manual.xml", [], "Single"));
  return JoinStringsWithSeparator(List(examples, example -> Chomp(example[1])), "\n");
end;;

# The lines of the ```gap blocks that have a prompt.
PageExamples := function(path)
  local text, block, line;
  text := "";
  block := fail;
  for line in SplitString(StringFile(path), "\n") do
    if line = "```gap" then
      block := "";
    elif block <> fail and line = "```" then
      if PositionSublist(block, "gap> ") <> fail then Append(text, block); fi;
      block := fail;
    elif block <> fail then
      Append(block, Concatenation(line, "\n"));
    fi;
  od;
  return text;
end;;

CheckAll := function()
  local passed, texts;
  passed := ValidatePackageInfo("bindings/gap/PackageInfo.g");
  Print("ValidatePackageInfo: ", passed, "\n");
  texts := Concatenation([Concatenation(BookExamples(), "\n")], List(pages, PageExamples));
  # The manual and the first page must have examples.
  passed := passed and ForAll(texts{[1, 2]}, text -> PositionSublist(text, "gap> ") <> fail);
  return not false in List(Filtered(texts, text -> text <> ""), Passes) and passed;
end;;

QuitGap(CheckAll());
