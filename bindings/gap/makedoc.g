# Builds the manual as text, HTML and, if pdflatex is there, PDF. Run `gap makedoc.g` in this folder.
# The results are kept in the repository, since GAP's help and ValidatePackageInfo need them.
LoadPackage("GAPDoc");
SetGapDocLaTeXOptions("nocolor");
MakeGAPDocDoc("doc", "manual", [], "TransitiveCensus");

# The pages have a style sheet of their own, and do without GAPDoc's scripts.
for name in Filtered(DirectoryContents("doc"), name -> EndsWith(name, ".html")) do
  path := Concatenation("doc/", name);
  lines := SplitString(ReplacedString(StringFile(path), "  onload=\"jscontent()\"", ""), "\n");
  FileString(path, JoinStringsWithSeparator(Filtered(lines, line -> not StartsWith(line, "<script")), "\n"));
od;
for suffix in ["aux", "bbl", "blg", "brf", "idx", "ilg", "ind", "log", "out", "pnr", "tex", "toc"] do
  RemoveFile(Concatenation("doc/manual.", suffix));
od;
QuitGap(0);
