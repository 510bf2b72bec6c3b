import pandas as pd
from playwright.sync_api import expect

import pfsplab as pf
from pfsplab.plots import save_gantt
from pfsplab.widgets.parts.transfer import MOST_UPLOAD_BYTES
from tests.browser.driver import MISFITS, MOST_HEIGHT, NARROW_WINDOW, WINDOW, drag_job

TABLE = "Job;Cut;Sew\n=1+1;7;2,5\n<b>x</b>;4;6\nMütze $a$;1;5\n"


def upload(lab, path):
    lab.open_tab("The table as read")
    with lab.root.page.expect_file_chooser() as chooser:
        lab.press("Upload a file")
    chooser.value.set_files(path)


def download(lab, label, folder):
    with lab.root.page.expect_download() as started:
        lab.press(label)
    started.value.save_as(folder / started.value.suggested_filename)
    return folder / started.value.suggested_filename


def test_a_bad_upload_then_a_good_one(open_chapter, tmp_path):
    path = tmp_path / "tailor.csv"
    with open_chapter("09_your_own_shop") as chapter:
        lab = chapter.lab()
        lab.shows("7 jobs × 4 machines")

        lab.root.get_by_label("Role of Due").select_option("time")
        lab.shows("7 jobs × 5 machines")
        lab.root.get_by_label("Role of Due").select_option("")
        lab.shows("late in the order given")

        # In a narrow window the verdict wraps, which must not push the late jobs out of sight.
        lab.press("Solve")
        lab.shows("late in the plan")
        chapter.page.set_viewport_size(NARROW_WINDOW)
        assert lab.misfits(None) == []
        assert lab.root.get_by_label("The plan").evaluate("e => e.scrollHeight <= e.clientHeight")
        chapter.page.set_viewport_size(WINDOW)

        lab.open_tab("The order given")
        drag_job(lab.gantt(0), "wardrobe", 6)
        chapter.until("lab.before.schedule.order == [1, 2, 3, 4, 5, 6, 0]")

        path.write_bytes(b"1" * (MOST_UPLOAD_BYTES + 1))
        upload(lab, path)
        lab.shows("tailor.csv: it is too large to upload")
        path.write_text(TABLE.replace(";6", ";"), encoding="cp1252")
        upload(lab, path)
        lab.shows("tailor.csv: line 3: the time of <b>x</b> on Sew is missing")
        expect(lab.control("Blanks are")).to_be_visible()  # the error names it
        assert lab.root.evaluate(MISFITS, MOST_HEIGHT) == []
        expect(lab.root.get_by_role("button", name="Solve")).to_be_hidden()
        expect(lab.root).not_to_contain_text("Order given")

        path.write_text(TABLE, encoding="cp1252")
        upload(lab, path)
        lab.shows("tailor.csv was read as 3 jobs × 2 machines")
        lab.press("Flip")
        lab.shows("2 jobs × 3 machines")
        lab.press("Flip")
        lab.shows("Order given 22.0")
        lab.press("Solve")
        lab.shows("best found 14.5")
        lab.shows("Order: Mütze $a$, <b>x</b>, =1+1")
        expect(lab.gantt(1)).to_contain_text("<b>x</b>")
        expect(lab.gantt(1)).to_contain_text("Optimal")

        plan = pd.read_excel(download(lab, "Plan (xlsx)", tmp_path), engine="openpyxl")
        assert (plan.job_name.iloc[-1], plan.finish.max()) == ("=1+1", 14.5)
        assert pf.load_result(download(lab, "Result (JSON)", tmp_path)).order == [2, 1, 0]

        drag_job(lab.gantt(1), "=1+1", 0)
        lab.shows("hold your changes")
        assert pd.read_csv(download(lab, "Plan (CSV)", tmp_path)).job.iloc[0] == 0

        assert not lab.misfits()
        lab.open_tab("The table as read")
        lab.root.get_by_label("Or paste a table").fill("4\t5\t3\n3\t2\t4")
        lab.shows("rows were taken as jobs")
        assert not lab.misfits()
        lab.open_tab("The best order found")
        expect(lab.root.get_by_role("button", name="Plan (CSV)")).to_be_disabled()

        path.write_text(pf.load("ta021").to_frame().to_csv())
        upload(lab, path)
        lab.shows("20 jobs × 20 machines")
        assert lab.misfits() == []  # the menus beyond the edge can be scrolled to
        lab.open_tab("The table as read")
        last = lab.root.locator(".pfsplab-roles tbody select").last
        last.scroll_into_view_if_needed()
        last.select_option("left out")
        lab.shows("19 jobs × 20 machines")
        expect(lab.root.locator(".pfsplab-roles thead select").first).to_be_in_viewport()
        assert lab.root.evaluate(MISFITS) == []
        scroller = lab.root.locator(".widget-vbox:has(> .pfsplab-view .pfsplab-roles)")
        scroller.evaluate("box => { box.style.overflow = 'hidden' }")
        assert "is cut off" in lab.root.evaluate(MISFITS)[0]
        scroller.evaluate("box => { box.style.overflow = '' }")

        saved = pf.Instance([[2, 9], [4, 3]], objective="tardiness", due_dates=[16, 7])
        upload(lab, pf.save_instance(saved, tmp_path / "saved.json"))
        lab.shows("1 job late in the order given: 1 (by 7)")
        lab.choose("Objective", "flowtime")
        lab.shows("Flowtime: order given 25")

        long_names = pf.Instance([[2, 9], [4, 3]], job_names=["oak " * 30, "ash " * 30])
        upload(lab, pf.save_instance(long_names, tmp_path / "long.json"))
        lab.shows("long.json was read as")
        lab.press("Solve")
        lab.shows("Order: oak")
        assert not lab.misfits()


def test_a_saved_chart_opens_offline_with_names_as_text(browser, tmp_path):
    names = ["</script><b>x</b>", "=1+1"]
    schedule = pf.Schedule(pf.Instance([[5, 6], [4, 3]], job_names=names, name="<i>"), [0, 1])
    path = save_gantt(schedule, tmp_path / "plan.html")
    page, requests = browser.new_page(offline=True), []
    page.on("request", lambda request: requests.append(request.url))
    page.goto(path.as_uri())
    expect(page.locator(".bartext")).to_have_text([names[0]] * 2 + [names[1]] * 2)
    assert (page.title(), requests) == ("<i>: makespan 14", [path.as_uri()])
    page.close()
