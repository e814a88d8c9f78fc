# The package has no web site. GAP demands these addresses, so they lie in a domain that is reserved for examples.
SetPackageInfo(rec(
  PackageName := "TransitiveCensus",
  Subtitle := "Transitive groups to degree 63, their T-numbers, conjugators and normalisers",
  Version := "0.2.0",
  Date := "29/12/2026",
  License := "MIT",
  Persons := [rec(LastName := "The transitive-census developers", FirstNames := "",
                  IsAuthor := true, IsMaintainer := false)],
  Status := "other",

  PackageWWWHome := "https://example.org/transitive-census/",
  README_URL := "https://example.org/transitive-census/README.md",
  PackageInfoURL := "https://example.org/transitive-census/PackageInfo.g",
  ArchiveURL := "https://example.org/transitive-census/TransitiveCensus-0.2.0",
  ArchiveFormats := ".tar.gz",

  AbstractHTML := "Lists the transitive permutation groups of degree up to 63, and finds T-numbers, conjugating \
permutations and normalisers in the symmetric group, by asking the program <code>census</code>.",
  Keywords := ["transitive groups", "permutation groups", "conjugacy", "normalizer"],

  PackageDoc := rec(
    BookName := "TransitiveCensus",
    LongTitle := "Transitive groups to degree 63",
    ArchiveURLSubset := ["doc"],
    HTMLStart := "doc/chap0.html",
    PDFFile := "doc/manual.pdf",
    SixFile := "doc/manual.six",
  ),

  Dependencies := rec(
    GAP := ">= 4.12",
    NeededOtherPackages := [],
    SuggestedOtherPackages := [],
    ExternalConditions := ["the program census of transitive-census, release 0.2.0 or later"],
  ),
  # The package loads without the program, so that the first call can say what is missing.
  AvailabilityTest := ReturnTrue,
  BannerString := "Loading TransitiveCensus 0.2.0: transitive groups to degree 63. For help, type ?TransitiveCensus:\n",
  TestFile := "tst/testall.g",
));
