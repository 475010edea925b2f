import pytest

from pike_app.ui.display import literal


@pytest.mark.parametrize(
    ("typed", "markdown"),
    [
        ("2024. Unfished, it holds 2.5 fish.", r"2024\. Unfished, it holds 2.5 fish."),
        ("7.", r"7\."),
        ("1) North bay", r"1\) North bay"),
        ("Notes\r\n  3. third", "Notes\n3\\. third"),
        ("Title\n===", "Title\n\\==="),
        ("One\n\n\tindented", "One\n\nindented"),
        ("- *a* #b", r"\- \*a\* \#b"),
        ("WWW.example.org", "WWW\u2060.example.org"),
        ("0.35 is the limit, and u = 150.", "0.35 is the limit, and u = 150."),
    ],
)
def test_typed_text_makes_no_list_heading_code_or_link(typed, markdown):
    assert literal(typed) == markdown
