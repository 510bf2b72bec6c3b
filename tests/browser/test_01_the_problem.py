from playwright.sync_api import expect


def test_the_recurrence_and_reordering_by_hand(open_chapter):
    with open_chapter("01_the_problem") as chapter:
        lab = chapter.lab(0)
        lab.enter("Operations placed", 6)
        lab.shows("max(20, 17) + 4 = 24")
        expect(lab.plot(0)).to_contain_text("24 (4)")

        lab = chapter.lab(1)
        lab.gantt().get_by_title("brochure").click()
        chapter.until("lab.job.value == 1")
        lab.press("← Earlier")
        lab.shows("Order [1, 0, 2, 3, 4, 5, 6, 7]")
        makespan = chapter.evaluate("makespan(printshop.times.tolist(), lab.schedule.order)")
        expect(lab.gantt()).to_contain_text(f"Makespan {makespan}")
        lab.choose("Instance", "laundry (5 × 2)")
        expect(lab.gantt()).to_contain_text("no order can beat 30")

        question = chapter.page.locator(".pfsplab-prediction", has_text="your computer need")
        table, answer = chapter.page.get_by_text("50 jobs: "), question.locator("details")
        question.scroll_into_view_if_needed()
        expect(table).to_be_attached()
        expect(table).to_be_hidden()
        expect(answer).to_be_hidden()
        question.get_by_label("About a day").check()
        expect(table).to_be_visible()
        answer.locator("summary").click()
        expect(question.get_by_text("Not so")).to_be_visible()
        expect(question.get_by_text("You were right")).to_be_hidden()
