from playwright.sync_api import expect

from tests.support.simulated import as_bytes, simulated_fish


def test_from_an_upload_to_that_waters_results_unseen_by_others(visit):
    manager = visit("my_water")
    expect(manager.lead).to_contain_text("Anzali Wetland. The stock is growth-overfished")

    fish = simulated_fish(500, z=0.6).assign(**{"Scale age": 1})
    manager.upload(as_bytes(fish), "Secret Tarn.csv")
    expect(manager.message("Several columns could be the age")).to_be_visible()
    manager.choose("Your answer", "Age")
    expect(manager.numbers.first).to_have_text("500")

    manager.click("Use this water").go("Explore")
    expect(manager.page.get_by_role("combobox", name="Stock").first).to_have_value("Secret Tarn")
    expect(manager.numbers.nth(1)).not_to_have_text("3.43")

    other = visit("my_water")
    expect(other.lead).to_contain_text("Anzali Wetland")
    expect(other.go("Explore").numbers).to_have_text(["0.72", "3.43", "0.59", "1.34"])
    other.open(manager.page.url.removeprefix(f"{manager.address}/"))
    expect(other.message("a link cannot carry")).to_be_visible()
    expect(other.numbers).to_have_count(0)
    assert "Secret" not in other.page.content()
