"""Every example of the manual, of the READMEs and of the package's docstring."""

import doctest
import re

import pytest

import transitive_census as tc


def blocks(page, language):
    return "\n".join(re.findall(rf"^```{language}\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M))


def run(text, names):
    runner = doctest.DocTestRunner()
    outcome = runner.run(doctest.DocTestParser().get_doctest(text, names, "examples", None, 0))
    assert outcome.attempted > 0 and outcome.failed == 0


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "bindings/python/README.md"])
def test_python_examples(checkout, page):
    run(blocks(checkout / page, "pycon"), {})


def test_docstring():
    run(tc.__doc__, {})


def test_sage_examples_through_the_preparser(checkout, sage):
    from sage.repl.preparse import preparse

    text = blocks(checkout / "docs/python.md", "sage")
    text = re.sub(r"^sage: (.*)", lambda line: ">>> " + preparse(line[1]), text, flags=re.M)
    run(text, dict(vars(sage)))
