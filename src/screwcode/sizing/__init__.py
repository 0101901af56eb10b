"""Whether a screw carries a duty or drives an axis, and which is the smallest that does. Names no vendor."""

from screwcode.sizing.inputs import DutyError, as_duty
from screwcode.sizing.report import check_duty, check_part

__all__ = ["DutyError", "as_duty", "check_duty", "check_part"]
