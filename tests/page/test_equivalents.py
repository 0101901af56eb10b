"""The recommendation, the table, the overlay, the old screw's sizes and the shared link."""

import re

import pytest
from papers.sheets import pdf_pages
from playwright.sync_api import expect

from screwcode import cross_reference

FIRST = "SEM-E-S 20x5Rx3-4 1 2 T7 R 81Z120 41Z120 1250 1 0"
DIN = "SND 32x5 R 330/445 G7 L-HA+K WPR"


def row_of(page, vendor):
    return page.locator(".matches tr").filter(has=page.get_by_role("radio", name=vendor))


def view(page, name):
    return page.get_by_role("img", name=f"{name} view")


def drawn_size(element):
    """On the screen, without the width of the line."""
    return element.evaluate("(shape) => ['width', 'height'].map((side) => shape.getBBox()[side] * shape.getCTM().a)")


def clipboard(page):
    return page.evaluate("navigator.clipboard.readText()")


def test_the_decision_is_on_a_laptops_first_screen(new_page):
    match = cross_reference(FIRST).matches[0]
    page = new_page(viewport={"width": 1366, "height": 640})  # what a browser leaves of 768
    page.goto(f"/?code={FIRST}")
    yours, recommended = page.locator("#yours"), page.locator("#recommended")
    for shown in (
        yours.get_by_text("1250 mm long"),
        yours.get_by_text("Can be ordered"),
        recommended.get_by_text(match.code),
        recommended.get_by_text(match.verdict),
        recommended.get_by_role("button", name="Add to enquiry"),
    ):
        expect(shown).to_be_in_viewport(ratio=1)
    recommended.get_by_role("button", name="Copy with note").click()
    assert clipboard(page) == f"{match.code}\n{match.order_note}"


def test_the_table_has_each_vendors_best_and_the_rest_on_request(page, look_up):
    result = cross_reference(FIRST)
    best = result.best_by_vendor()
    look_up(FIRST)
    expect(page.locator("#equivalents .summary")).to_have_text(result.summary)
    expect(page.locator(".pick code")).to_have_text([match.code for match in best.values()])
    expect(page.locator(".matches tbody tr")).to_contain_text([match.verdict for match in best.values()])

    skf = row_of(page, "SKF")
    expect(skf.locator(".fit")).to_contain_text("Bolt-on")
    life = float(skf.locator("[data-label=Life]").inner_text().removesuffix("×"))
    assert life == pytest.approx((best["skf"].part.nut.dynamic_load_n / 14_300) ** 3, abs=0.01)
    row_of(page, "THK").get_by_role("button", name="Copy").click()
    assert clipboard(page) == f"{best['thk'].code}\n{best['thk'].order_note}"
    expect(page.locator("#chosen")).to_contain_text(best["skf"].assumptions[0])

    page.get_by_role("button", name="Show all").click()
    expect(page.locator(".pick code")).to_have_text([match.code for match in result.matches])
    page.get_by_role("checkbox", name="Also from Rexroth").check()
    expect(page.get_by_role("radio", name="Rexroth")).to_have_count(1)


def test_two_vendors_with_one_code_are_told_apart(page, look_up):
    look_up("BK12")
    for vendor in ("THK", "NBS"):
        page.get_by_role("radio", name=vendor).check()
        page.reload()
        expect(page.locator("#chosen-title")).to_have_text(f"Yours beside {vendor} BK12")


def test_ruled_out_candidates_come_with_the_reason(page, look_up):
    candidate = cross_reference("SFU1605-2900").ruled_out[0]
    look_up("SFU1605-2900")
    page.locator("summary", has_text="Ruled out").click()
    expect(page.get_by_role("listitem").filter(has_text=candidate.reason).first).to_contain_text(candidate.name)


def test_measured_sizes_turn_a_bare_size_into_a_fit(page, look_up):
    look_up("ball screw 32x5")
    expect(page.locator("#chosen")).to_contain_text("A is not drawn")
    expect(page.locator("#result")).not_to_contain_text("Rework")
    page.get_by_role("link", name="Measure the old screw").click()
    page.get_by_text("The nut's sizes").click()
    for name, size in (("Overall length", "800"), ("Body diameter", "50"), ("Bolt circle", "65")):
        page.locator("#measure-form").get_by_label(name).fill(size)
    page.get_by_role("button", name="Use these sizes").click()
    expect(row_of(page, "TECHNIX")).to_contain_text(re.compile("3205.*-800.*Bolt-on"))
    expect(view(page, "Face")).to_contain_text("A: bolt circle Ø65")


def test_the_drawing_follows_the_old_screws_ends(page, download):
    page.goto("/?view=measure&code=SFU1605-500")
    left = page.get_by_role("group", name="Left end")
    left.get_by_label("Bearing seat").fill("20")
    expect(page.locator("#measure-sheet")).to_contain_text("The left end cannot be cut from this screw")
    for name, size in (("Bearing seat", "12"), ("Locknut", "M12x1"), ("whole end", "54,5")):
        left.get_by_label(name).fill(size)
    image = page.locator("#measure-sheet img")
    expect(image).to_be_visible()
    assert image.evaluate("async (it) => (await it.decode(), it.naturalWidth)") > 0
    assert {"M12x1", "54.5"} <= set(pdf_pages(download("Download PDF")[1])[0].split())

    page.get_by_role("button", name="Use these sizes").click()
    expect(page.locator("#yours")).to_contain_text("You gave the left end.")
    expect(page.locator("#recommended .verdict")).to_contain_text("drawing")
    expect(page.locator(".legend")).not_to_contain_text("as measured")


def test_flats_that_were_measured_reach_the_drawing_and_the_order_note(page, download):
    page.goto("/?view=measure&code=SFU2005-700&left_end.bearing_seat_mm=15&left_end.bearing_seat_length_mm=40")
    left = page.get_by_role("group", name="Left end")
    left.get_by_text("Flats, and the places").click()
    sizes = {"Drive journal": "12", "Journal length": "20", "Number of": "2", "Width at": "10,5", "of the flats": "17"}
    for name, size in sizes.items():
        left.get_by_label(name).fill(size)
    page.get_by_role("button", name="Use these sizes").click()
    expect(page.locator("#recommended")).to_contain_text("10.5")
    page.goto(f"{page.url}&view=measure")
    expect(left.get_by_label("Width at")).to_be_visible()
    assert "10.5" in pdf_pages(download("Download PDF")[1])[0]


def test_no_figure_is_printed_or_taken_so_that_it_reads_two_ways(page, look_up):
    page.goto("/?code=SFU1605&overall_length_mm=1.250")
    expect(page.get_by_role("alert")).to_contain_text("Write 1250 or 1.25.")
    words = "async () => (await import('/static/js/words.js'))"
    printed = page.evaluate(
        f"({words})().then((it) => [1250, 3.969, 0.052].map(it.number).concat(it.figure('load_n', 7502)))"
    )
    assert printed == ["1250", "3.9690", "0.052", "7.5\xa0kN"]
    for code in (FIRST, "SFU1605-1500", "BNK2520-3.6"):
        look_up(code)
        texts = page.locator("#result :is(p, li, td, dd, text)").all_text_contents()
        assert [text for text in texts if re.search(r"(?<![\w.,-])[1-9]\d{0,2}[.,]\d{3}\s", text)] == []


def test_the_drawing_is_to_scale_and_tells_the_nuts_apart_by_line(page, look_up):
    look_up(DIN)
    face, side = view(page, "Face"), view(page, "Side")
    millimetres = int(face.locator(".scale-bar text").text_content().removesuffix(" mm"))
    scale = drawn_size(face.locator(".scale-bar path"))[0] / millimetres

    def size(element):
        return pytest.approx([pixels / scale for pixels in drawn_size(element)], abs=0.2)

    # SKF's table: body 50, flange 80 and 62 across the flats, 12 thick, bolt circle 65, length 51.5.
    assert size(face.locator(".nut-a .body")) == [50, 50]
    assert size(face.locator(".nut-a .flange")) == [62, 80]
    assert size(face.locator(".nut-a .bolt-circle")) == [65, 65]
    assert size(side.locator(".nut-a .flange")) == [12, 80]
    assert size(side.locator(".nut-a .body")) == [51.5 - 12, 50]
    expect(face.locator(".nut-a .body")).to_have_css("stroke-dasharray", "none")
    expect(face.locator(".nut-b .body")).to_have_css("stroke-dasharray", re.compile(r"\d"))
    expect(page.locator(".legend li")).to_have_text([re.compile("SND 32x5 R, solid"), re.compile("dashed")])
    expect(face).to_contain_text("A: 6 holes Ø9 on bolt circle Ø65")
    expect(face.locator(".nut-a .hole")).to_have_count(6)

    # Rexroth's flange has one flat, 71 from the far rim.
    page.get_by_role("radio", name="Rexroth").check()
    expect(page.locator(".legend")).to_contain_text("FEM-E-C")
    assert size(face.locator(".nut-b .flange")) == [71, 80]


def test_what_is_unknown_or_inferred_is_not_drawn(page, look_up):
    look_up(FIRST)
    face = view(page, "Face")
    expect(face.locator(".nut-a .reach")).to_have_count(1)
    expect(face.locator(".nut-a .flange, .hole")).to_have_count(0)
    expect(page.locator(".drawing figcaption")).to_contain_text(re.compile(r"Left out of A: flange form.*not publ"))

    look_up("SFU2005-750")
    expect(face).to_contain_text("A: holes Ø6.6 on bolt circle Ø47")
    expect(face.locator(".nut-a .flange")).to_have_count(0)
    expect(page.locator(".drawing figcaption")).to_contain_text("hole pattern (inferred, not printed)")
    expect(page.locator(".key-figures").get_by_role("row", name="Hole pattern")).to_contain_text("inferred")


def test_holes_are_drawn_only_where_their_angles_are_certain(page):
    page.goto("/")
    nut = {"flange_form": "round", "flange_diameter_mm": 60, "bolt_circle_mm": 40, "bolt_hole_mm": 5}
    nut |= {"hole_count": 4, "hole_pattern": "even"}
    changes = [{}, {"hole_pattern": "din_6", "hole_count": 6}, {"hole_pattern": "din_6"}]
    changes += [{"inferred": ["hole_pattern"]}, {"hole_pattern": None}, {"flange_form": "two_flats"}]
    shapes = page.evaluate(
        """async (nuts) => {
            const { nutShape } = await import('/static/js/nut-shape.js');
            const facts = await (await fetch('/v1/papers')).json();
            return nuts.map((nut) => nutShape(nut, facts.hole_angles));
        }""",
        [nut | change for change in changes],
    )
    even, din, *others = ([(round(x), round(y)) for x, y in shape["holes"]] for shape in shapes)
    assert even == [(0, -20), (20, 0), (0, 20), (-20, 0)]
    # The flats are left and right, and three holes stand 45° apart above and below.
    assert din == [(14, 14), (0, 20), (-14, 14), (-14, -14), (0, -20), (14, -14)]
    assert others == [[], [], [], []]


def test_the_link_holds_the_chosen_match_and_history_works(page, look_up):
    look_up(DIN)
    first = page.locator("#chosen-title").inner_text()
    page.get_by_role("button", name="Show all").click()
    page.get_by_role("radio", name="FDM-E-C").check()
    page.get_by_role("button", name="Copy link").click()
    link = clipboard(page)
    page.locator("#code").fill("BK12")
    page.locator("#code").press("Enter")
    expect(page.locator("#yours-title")).to_contain_text("Fixed bearing support")

    page.go_back()
    expect(page.locator("#code")).to_have_value(DIN)
    expect(page.get_by_role("radio", name="FDM-E-C")).to_be_checked()
    page.go_back()
    expect(page.locator("#chosen-title")).to_have_text(first)
    page.go_forward()
    expect(page.locator("#chosen-title")).to_contain_text("FDM-E-C")

    colleague = page.context.new_page()
    colleague.goto(link)
    expect(colleague.locator("#chosen-title")).to_contain_text("FDM-E-C")
