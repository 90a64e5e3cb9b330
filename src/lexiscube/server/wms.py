"""The operations of the OGC Web Map Service, 1.3.0 and 1.1.1."""

import io
import json
import math
import re
from pathlib import Path

from flask import Response, render_template, request
from PIL import Image

from lexiscube.catalogue.meanings import meaning
from lexiscube.pages.data_files import Json
from lexiscube.server import coordinates
from lexiscube.server.drawing import NO_CELL, cells_in_pixels, draw
from lexiscube.server.layers import Layer, Service, load_service
from lexiscube.server.legend import draw_legend, legend_size
from lexiscube.server.parameters import (
    MAX_LAYERS,
    MAX_SIDE,
    Parameters,
    ServiceException,
)

PICTURE_FORMATS = {"image/png": "PNG", "image/jpeg": "JPEG"}
INFO_TEMPLATES = {
    "text/html": "features.html",
    "text/plain": "features.txt",
    "text/xml": "features.xml",
    "application/vnd.ogc.gml": "features.xml",
}
INFO_FORMATS = ["application/json", *INFO_TEMPLATES]

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def answer(folder: Path) -> Response:
    """Answer the current request from the release in ``folder``."""
    operations = {
        "GetCapabilities": _capabilities,
        "GetMap": _map,
        "GetFeatureInfo": _feature_info,
        "GetLegendGraphic": _legend,
    }
    given = Parameters(request.args)
    try:
        given.choice("SERVICE", ["WMS"], default="WMS")
        operation = operations[given.choice("REQUEST", operations, "OperationNotSupported")]
        return operation(load_service(folder), given)
    except ServiceException as error:
        return _exception(given, 400, error.code, str(error))
    except (OSError, json.JSONDecodeError):
        message = "The release's map data are missing or damaged. Run lexiscube export again."
        return _exception(given, 500, None, message)


def _exception(given: Parameters, status: int, code: str | None, message: str) -> Response:
    kind = "application/vnd.ogc.se_xml" if given.is_old else "text/xml"
    return _document("exception.xml", kind, status, code=code, message=message, is_old=given.is_old)


def _document(template: str, media_type: str, status: int = 200, **context: object) -> Response:
    text = _NOT_IN_XML.sub(" ", render_template(template, **context))
    return Response(text, status, mimetype=media_type)


def _picture(image: Image.Image, media_type: str) -> Response:
    content = io.BytesIO()
    image.save(content, PICTURE_FORMATS[media_type], quality=92, compress_level=3)
    return Response(content.getvalue(), mimetype=media_type)


def _capabilities(service: Service, given: Parameters) -> Response:
    systems = coordinates.offered_systems(service.own_crs) if service.maps else []

    def boxes(layers: list[Layer]) -> dict[str, coordinates.Box]:
        wests, souths, easts, norths = zip(*(each.entry["bounds"] for each in layers), strict=True)
        own = min(wests), min(souths), max(easts), max(norths)
        found = {crs: coordinates.transformed(own, service.own_crs, crs) for crs in systems}
        return {
            crs: box if given.is_old else coordinates.in_axis_order(box, crs)
            for crs, box in found.items()
            if all(map(math.isfinite, box))
        }

    return _document(
        "capabilities.xml",
        "application/vnd.ogc.wms_xml" if given.is_old else "text/xml",
        is_old=given.is_old,
        service=service,
        address=request.base_url,
        systems=systems,
        boxes=boxes,
        legend_size=legend_size,
        picture_formats=PICTURE_FORMATS,
        info_formats=INFO_FORMATS,
        max_side=MAX_SIDE,
        max_layers=MAX_LAYERS,
    )


def _map(service: Service, given: Parameters) -> Response:
    layers = given.layers("LAYERS", service)
    frame = given.frame(service.own_crs)
    media_type = given.choice("FORMAT", PICTURE_FORMATS, "InvalidFormat")
    is_asked_clear = given.choice("TRANSPARENT", ["TRUE", "FALSE"], default="FALSE") == "TRUE"
    is_clear = is_asked_clear and media_type == "image/png"
    ground = given.background() + ("00" if is_clear else "ff")
    image = Image.new("RGBA", (frame.width, frame.height), ground)
    for layer in layers:
        image.alpha_composite(draw(layer, service.own_crs, frame))
    return _picture(image if is_clear else image.convert("RGB"), media_type)


def _feature_info(service: Service, given: Parameters) -> Response:
    layers = given.layers("QUERY_LAYERS", service)
    frame = given.frame(service.own_crs)
    pixel = frame.pixel(*given.point(frame))
    media_type = given.choice("INFO_FORMAT", INFO_FORMATS, "InvalidFormat", "text/plain")
    cells = [(layer, cells_in_pixels(layer, service.own_crs, pixel).item()) for layer in layers]
    features: list[Json] = [
        {"layer": layer.name, **layer.properties(cell)} for layer, cell in cells if cell != NO_CELL
    ]
    if media_type in ("text/html", "text/plain"):
        features = [_for_people(feature) for feature in features]
    if media_type in INFO_TEMPLATES:
        return _document(INFO_TEMPLATES[media_type], media_type, features=features)
    listed = [{"type": "Feature", "geometry": None, "properties": each} for each in features]
    collection = {"type": "FeatureCollection", "features": listed}
    return Response(json.dumps(collection), mimetype=media_type)


def _for_people(feature: Json) -> Json:
    """A probability that was rounded to 0 or 1 is no certainty."""
    rounded = {0: "<0.01", 1: ">0.99"}
    return {
        name: rounded.get(value, value) if meaning(name, None).is_probability else value
        for name, value in feature.items()
    }


def _legend(service: Service, given: Parameters) -> Response:
    layer = given.layers("LAYER", service)[0]
    media_type = given.choice("FORMAT", PICTURE_FORMATS, "InvalidFormat", "image/png")
    return _picture(draw_legend(layer), media_type)
