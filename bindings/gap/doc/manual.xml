<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE Book SYSTEM "gapdoc.dtd">
<Book Name="TransitiveCensus">

<TitlePage>
  <Title>TransitiveCensus</Title>
  <Subtitle>Transitive groups to degree 63, their T-numbers, conjugators and normalisers</Subtitle>
  <Version>Version 0.2.0</Version>
  <Author>The transitive-census developers</Author>
  <Copyright>The package is under the MIT licence.</Copyright>
  <Acknowledgements>
    The T-numbers are the work of Greg Butler, John McKay, Gordon Royle, Alexander Hulpke, John Cannon and Derek Holt.
  </Acknowledgements>
</TitlePage>

<TableOfContents/>

<Body>

<Chapter Label="start"><Heading>Getting started</Heading>

The program <C>census</C> of transitive-census computes the transitive permutation groups of degree up to 63, and names
any permutation group that moves up to 64 points. This package puts &GAP;'s questions to it. It needs &GAP; 4.12 or
later, and no compiler, data or other package.

<Section Label="installation"><Heading>Installation</Heading>

In the root of transitive-census, install the program and link the package's folder to where &GAP; looks for packages.

<Listing><![CDATA[
cargo install --path . --locked
mkdir -p ~/.gap/pkg
ln -sfn "$PWD/bindings/gap" ~/.gap/pkg/TransitiveCensus
]]></Listing>

<Example><![CDATA[
gap> LoadPackage("TransitiveCensus", false);
true
gap> CensusIdentification(MathieuGroup(12));
295
]]></Example>

The package runs the program that the environment variable <C>CENSUS</C> names, or else the <C>census</C> on the
<C>PATH</C>. If <C>CENSUS_STORE</C> names a directory, finished parts of the census are kept there and used again.
</Section>

<Section Label="process"><Heading>The process</Heading>

The first call starts one process, which serves all later calls and ends with &GAP;.

<List>
<Mark>If the program is missing, too old or some other program</Mark>
<Item>the call gives an error that says so.</Item>
<Mark>If the process dies during a call</Mark>
<Item>the call gives an error. The next call starts another process.</Item>
<Mark>If it dies between calls</Mark>
<Item>the next call says so at level 1 of <C>InfoWarning</C>, and starts another.</Item>
<Mark>After an interrupt</Mark>
<Item>the work stops within about three seconds, and the next call starts another process.</Item>
<Mark>In a restored workspace</Mark>
<Item>the first call starts another process.</Item>
</List>

In each case an iterator goes on from where it was. The new process computes its list again up to that place.

<ManSection>
<Func Name="CensusStop" Arg=""/>
<Description>
Ends the process, and so frees its memory. The next call starts another.
</Description>
</ManSection>
</Section>
</Chapter>

<Chapter Label="naming"><Heading>Questions about a group</Heading>

A group is taken to act on its moved points. They may be any points, but at most 64. An intransitive group that
resembles a linear code can take exponential time.

<Section Label="names"><Heading>Names</Heading>

<ManSection>
<Attr Name="CensusIdentification" Arg="G"/>
<Returns>a positive integer</Returns>
<Description>
The T-number of <A>G</A>, as <C>TransitiveIdentification</C> gives it. As there, an intransitive group and the trivial
group give an error. For a list of groups, the result is the list of their numbers.
<P/>
There are T-numbers in degrees 2 to 47, and any other degree gives an error. Degree 32 has them only if
<C>CENSUS_STORE</C> names a store into which <C>census numbers import</C> has put them.
<Example><![CDATA[
gap> CensusIdentification(Group((10,20,30,40), (10,30)));
3
gap> CensusIdentification([MathieuGroup(11), MathieuGroup(24)]);
[ 6, 24680 ]
]]></Example>
</Description>
</ManSection>

<ManSection>
<Attr Name="CensusFingerprint" Arg="G"/>
<Returns>a string</Returns>
<Description>
A hash of 128 bits that names the conjugacy class of <A>G</A> in the symmetric group. The group may have any degree and
be intransitive. For a list of groups, the result is the list of their fingerprints.
<Example><![CDATA[
gap> CensusFingerprint(Group((1,2,3,4), (1,3)));
"1-dbe8723e4cfcbd2ae98b850428d444ec"
]]></Example>
</Description>
</ManSection>
</Section>

<Section Label="conjugacy"><Heading>Conjugacy and normalisers</Heading>

<ManSection>
<Func Name="CensusConjugator" Arg="G, H"/>
<Returns>a permutation or <K>fail</K></Returns>
<Description>
A permutation <C>x</C> with <C><A>G</A>^x = <A>H</A></C>, or <K>fail</K> if there is none. The two groups need not be
transitive, nor move the same points.
<Example><![CDATA[
gap> G := Group((1,2,3,4), (1,3));;  H := Group((3,5,4,6), (3,4));;
gap> G ^ CensusConjugator(G, H) = H;
true
gap> CensusConjugator(G, AlternatingGroup(4));
fail
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="CensusNormalizer" Arg="G"/>
<Func Name="CensusNormaliser" Arg="G"/>
<Returns>a permutation group</Returns>
<Description>
The normaliser of <A>G</A> in the symmetric group on its moved points. It knows its order.
<Example><![CDATA[
gap> Size(CensusNormalizer(Group((1,2,3,4,5,6,7))));
42
gap> Size(CensusNormalizer(Group((1,2), (5,6), (8,9))));
48
]]></Example>
</Description>
</ManSection>
</Section>
</Chapter>

<Chapter Label="lists"><Heading>The groups of a degree</Heading>

Each group acts on the points 1 to its degree, and knows its <C>Size</C> and its <Ref Attr="CensusFingerprint"/>. If it
has a T-number, that is its <Ref Attr="CensusIdentification"/> and its <C>TransitiveIdentification</C>. It is conjugate
to the group of that number in &GAP;'s library, and seldom equal to it. As in that library, degree 1 has no group.

<Section Label="iterators"><Heading>One group, or many</Heading>

<ManSection>
<Func Name="CensusGroup" Arg="degree, number"/>
<Returns>a permutation group</Returns>
<Description>
The group with this T-number. Only the part of the census that holds it is computed.
<Example><![CDATA[
gap> Size(CensusGroup(12, 46));
72
]]></Example>
</Description>
</ManSection>

<ManSection>
<Func Name="CensusGroups" Arg="[degrees][, fun, value, ...][, options]"/>
<Returns>an iterator</Returns>
<Description>
An iterator over one group of each conjugacy class that meets the conditions of Section <Ref Sect="conditions"/> and the
options of Section <Ref Sect="options"/>. <A>degrees</A> is an integer up to 63, or a list of them.
<P/>
The degrees ascend, and nothing is computed until a group is asked for. Up to degree 31 the groups of a degree are
computed together and come by T-number. From degree 32 on they are computed part by part as the iterator advances, and
do not come by T-number. The option <C>sort</C> changes that.
<Example><![CDATA[
gap> List(CensusGroups(5), Size);
[ 5, 10, 20, 60, 120 ]
gap> count := 0;;
gap> for G in CensusGroups(48, rec(top := "6T1")) do
>      count := count + 1;
>    od;
gap> count;
157
]]></Example>
An iterator may be copied by <C>ShallowCopy</C>, abandoned, or saved in a workspace. The process keeps its place in
eight lists. More may be read in turn, and a copy may be read beside its original, at the cost of computing a list again
up to its place.
</Description>
</ManSection>

<ManSection>
<Func Name="CensusNrGroups" Arg="[degrees][, fun, value, ...][, options]"/>
<Returns>an integer</Returns>
<Description>
The number of groups that <Ref Func="CensusGroups"/> would give. If the program can apply every condition, this is far
quicker than listing them.
<Example><![CDATA[
gap> CensusNrGroups(16);
1954
gap> CensusNrGroups(48, Size, 96);
300
]]></Example>
</Description>
</ManSection>
</Section>

<Section Label="conditions"><Heading>Conditions</Heading>

As for <C>AllTransitiveGroups</C>, a condition is any function of a group, followed by the value that it must have, a
list of such values, or a function that says whether a value is wanted. <C>NrMovedPoints</C> selects the degrees. If no
degree is given, all up to 63 are searched.
<Example><![CDATA[
gap> groups := CensusGroups(NrMovedPoints, [4..6],
>      IsSolvableGroup, true, Size, [20..24]);;
gap> List(groups, G -> [NrMovedPoints(G), CensusIdentification(G)]);
[ [ 4, 5 ], [ 5, 3 ], [ 6, 6 ], [ 6, 7 ], [ 6, 8 ] ]
gap> List(CensusGroups(8, G -> Size(Centre(G)), n -> n > 4), Size);
[ 8, 8, 8 ]
]]></Example>
The program applies <C>NrMovedPoints</C>, <C>IsPrimitive</C>, <C>IsSolvableGroup</C>, <C>IsNilpotentGroup</C>,
<C>IsAbelian</C>, <C>IsRegular</C>, <C>IsSemiRegular</C>, <C>SignPermGroup</C>, and <C>Size</C> with an integer or an
interval. It narrows the search for other lists of sizes, <C>Transitivity</C>, <C>IsCyclic</C> and <C>IsPGroup</C>.
&GAP; tests all else on each group, and degree 48 has 195,826,352 of them.
</Section>

<Section Label="options"><Heading>Options</Heading>

The options are the filters of the command <C>census groups</C>. An unknown one is an error.

<List>
<Mark><C>order</C></Mark>
<Item>As for <C>Size</C>, or a string such as <C>"64..256"</C>, <C>"..256"</C> or <C>"64.."</C>.</Item>
<Mark><C>transitivity</C></Mark>
<Item>The groups are at least so many times transitive.</Item>
<Mark><C>primitive</C>, <C>solvable</C>, <C>nilpotent</C>, <C>abelian</C>, <C>regular</C>, <C>even</C></Mark>
<Item><K>true</K> keeps the groups that are so, and <K>false</K> keeps the others.</Item>
<Mark><C>minimal</C>, <C>elusive</C>, <C>twoClosed</C></Mark>
<Item>Likewise, for the groups with no proper transitive subgroup, those in which each element of prime order fixes a
point, and those that are the largest with their orbits on ordered pairs.</Item>
<Mark><C>blockSize</C></Mark>
<Item>The number of points in the smallest blocks. For a primitive group it is the degree.</Item>
<Mark><C>top</C></Mark>
<Item>The action on those blocks, as <C>"6T1"</C> or <C>[6, 1]</C>. A group with several such block systems counts
under one action only, which is of least order.</Item>
<Mark><C>sort</C></Mark>
<Item>If <K>true</K>, the groups of a degree come by T-number, or where there is none by order and fingerprint. The
first then comes when all are known. It is the default up to degree 31.</Item>
</List>
<Example><![CDATA[
gap> List(CensusGroups(12, rec(elusive := true)), CensusIdentification);
[ 46, 47, 84, 181, 272 ]
gap> List(CensusGroups(49, rec(transitivity := 2, solvable := false,
>      order := "..1000000", sort := true)), Size);
[ 16464, 32928, 49392, 98784 ]
]]></Example>
</Section>
</Chapter>

</Body>
<TheIndex/>
</Book>
