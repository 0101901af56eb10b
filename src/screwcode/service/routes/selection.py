"""Select a screw for an axis."""

from functools import partial
from typing import Annotated

from fastapi import APIRouter, Body, Request, Response
from pydantic import Discriminator, Tag

from screwcode.model.axis import Axis
from screwcode.model.selection import Limits, Selection
from screwcode.service import examples
from screwcode.service.bodies import JsonRoute, Vendors
from screwcode.service.context import context_of
from screwcode.service.problems import WITH_BODY, declared
from screwcode.service.routes.parameters import OfferOptions
from screwcode.sizing.selection import select

router = APIRouter(prefix="/v1", tags=["codes"], route_class=JsonRoute, responses=declared(401, 422, "default"))

AXIS = {"moving_mass_kg": 50, "stroke_mm": 600, "speed_m_per_min": 18, "orientation": "vertical"}


class SelectQuestion(Limits, Vendors):
    axis: Axis


def _form(body: object) -> str:
    is_question = isinstance(body, dict) and not body.keys().isdisjoint(SelectQuestion.model_fields)
    return "(question)" if is_question else "(bare)"


_SelectBody = Annotated[
    Annotated[SelectQuestion, Tag("(question)")] | Annotated[Axis, Tag("(bare)")], Discriminator(_form)
]
_EXAMPLES = examples.named(axis_alone=AXIS, with_limits={"axis": AXIS, "no_play": True, "max_diameter_mm": 25})


@router.post(
    "/select", response_model=Selection, summary="Find each vendor's smallest screw", responses=declared(*WITH_BODY)
)
async def select_screw(
    request: Request, body: Annotated[_SelectBody, Body(openapi_examples=_EXAMPLES)], options: OfferOptions
) -> Response:
    """Send an Axis alone, or as `axis` beside limits. That nothing passes is an answer: see `summary` and `advice`."""
    context = context_of(request)
    question = options | (body.arguments() if isinstance(body, SelectQuestion) else {"axis": body})
    return await context.answer(partial(select, **question, catalogs=context.catalogs), context.slow_thread)
