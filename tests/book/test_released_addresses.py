"""An explorer's address that someone bookmarked with a release shows the same values."""

from exploring import state
from release import record
from release.test_release import each


@each("addresses")
def test_a_bookmark_gives_the_same_boxes_and_results(explore, release, key, released):
    name, _, query = key.partition("?")
    page = explore(name, f"?{query}")
    current = record.explored(page, key)
    assert "address" not in state(page)["message"]
    for part in ("boxes", "rows"):
        assert released[part].items() <= current[part].items()
