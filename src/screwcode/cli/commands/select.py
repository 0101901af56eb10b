import click

from screwcode.cli.duty_sheets import selection_sheet
from screwcode.cli.options import catalog_option, chosen_catalogs, json_option, json_value, refusing, vendors_option
from screwcode.cli.terminal import show, show_json
from screwcode.sizing import DutyError
from screwcode.sizing.selection import select


@click.command("select")
@click.argument("file")
@vendors_option
@click.option("--grade", metavar="NAME", help="This lead accuracy or better, such as C5 or T7.")
@click.option("--no-play", is_flag=True, help="Only nuts that are preloaded or have no axial play.")
@click.option("--max-diameter", metavar="MM", help="The greatest nominal diameter.")
@click.option("--stocked-only", is_flag=True, help="Only what your stock.csv lists.")
@json_option
@catalog_option
def command(
    file: str,
    vendors: list[str] | None,
    grade: str | None,
    no_play: bool,
    max_diameter: str | None,
    stocked_only: bool,
    as_json: bool,
) -> int:
    """Find each vendor's smallest screw for a machine's axis.

    FILE (a dash for standard input) is JSON: moving_mass_kg, stroke_mm and speed_m_per_min; and, where you know them,
    orientation, acceleration_m_per_s2, cycles_per_minute, max_motor_rpm and more. The answer lists what it assumed.
    That nothing passes is an answer, with exit status 0.

    \b
    Example:
      screwcode select axis.json --no-play
    """
    catalogs = chosen_catalogs(*vendors or ())
    with refusing(DutyError):
        selection = select(
            json_value(file),
            vendors=vendors,
            grade=grade,
            no_play=no_play,
            max_diameter_mm=max_diameter,
            stocked_only=stocked_only,
            catalogs=catalogs,
        )
    if as_json:
        show_json(selection)
    else:
        show(selection_sheet(selection))
    return 0
