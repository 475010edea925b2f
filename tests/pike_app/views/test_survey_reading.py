from pike_app.project.survey import SurveyWork
from pike_app.views.survey.reading import own_rows


def test_the_preview_leads_with_the_columns_in_use_and_with_fish_that_have_a_length():
    lines = ["Boat,Weather,Length (cm),Age", "A,rain,,3", *(f"A,sun,{50 + fish},{3 + fish % 4}" for fish in range(30))]
    survey = SurveyWork("Nets", "\n".join(lines).encode()).survey()
    preview = own_rows(survey.source, survey)
    assert [header.partition("\n")[0] for header in preview.header] == ["Row", "Length (cm)", "Age", "Boat", "Weather"]
    assert preview.rows[0] == ["3", "50", "3", "A", "sun"]
