"""What IPython shows, and the command that the package brings."""

from html.parser import HTMLParser

import networkx
from IPython.core.formatters import DisplayFormatter

import transitive_census as tc

HOSTILE = '<img src=x onerror="alert(1)">&amp;'


class Page(HTMLParser):
    def __init__(self, value):
        super().__init__()
        self.tags, self.texts = set(), []
        self.feed(DisplayFormatter().format(value)[0]["text/html"])

    def handle_starttag(self, tag, _):
        self.tags.add(tag)

    def handle_data(self, text):
        self.texts.append(text)


def test_a_group_shows_its_name_and_the_names_of_its_points_as_text():
    group = tc.symmetry(networkx.cycle_graph([HOSTILE, "b", "c", "d"])).automorphisms
    for value in (group, tc.identify(group), tc.info(group)):
        page = Page(value)
        assert page.tags == {"div", "table", "caption", "tr", "th", "td"}
        assert page.texts[0] == "4T3: D4" and any(HOSTILE in text for text in page.texts)


def test_a_verification_shows_its_rows_and_its_faults_as_text(tmp_path):
    report = tc.verify([3, 4], against=["(1,2,3)", "Sym(3)", "4T1"], store=tmp_path / HOSTILE)
    report.rows[0].notes.append(HOSTILE)
    report.sections[0].remarks.append(HOSTILE)
    page = Page(report)
    assert page.tags == {"div", "table", "caption", "tr", "th", "td", "p"} and page.texts.count(HOSTILE) == 2
    assert {"agreed", "DISAGREED", "2 rows: 1 agreed, 1 DISAGREED"} <= set(page.texts)


def test_the_command_has_its_name_and_its_statuses(census):
    assert census("--version").stdout == f"census {tc.__version__}\n"
    assert [census("conjugate", "4T1", other).returncode for other in ("4T1", "4T2", "4T9")] == [0, 1, 2]
    assert "Usage: census verify" in census("verify", "--bad").stderr
    assert (
        "census report 2 --table transitive -o -<" in census("report", "2", "--table", "transitive", "-o", "-").stdout
    )
