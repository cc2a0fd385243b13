"""Every workload, on Flask."""

import os
from functools import partial
from typing import Any

from flask import Blueprint, Flask, Response, abort, g, render_template, request, session

FILES = "../shared/src/main/resources"
ROWS = [{"id": n, "name": f"Row {n}", "note": f"Fish & <chips> no. {n}"} for n in range(1, 101)]

orders = Blueprint("orders", __name__, url_prefix="/orders")
shop = Blueprint("shop", __name__, url_prefix="/shop")


@shop.before_request
def require_user() -> None:
    g.user = session.get("user") or abort(401)


@orders.after_request
def name_section(response: Response) -> Response:
    response.headers["X-Section"] = "orders"
    return response


@orders.get("/<int:id>")
def order(id: int) -> str:
    return f"Order {id} of {g.user}"


shop.register_blueprint(orders)


def item(route: int, id: int) -> str:
    return f"Item {route}/{id}"


def create(routes: int) -> Flask:
    app = Flask(__name__, static_folder=f"{FILES}/static", template_folder=f"{FILES}/templates")
    app.secret_key = "0f3a9c51d7e84b26a1c0e5f79b3d8246"

    @app.get("/text")
    def text() -> str:
        return "Hello, World!"

    @app.get("/json")
    def json() -> dict[str, str]:
        return {"message": "Hello, World!"}

    @app.post("/echo")
    def echo() -> Any:
        return request.json

    @app.get("/page")
    def page() -> str:
        return render_template("rows.html", rows=ROWS)

    @app.post("/upload")
    def upload() -> str:
        return str(request.files["file"].stream.seek(0, os.SEEK_END))

    @app.get("/login")
    def login() -> str:
        session["user"] = "ada"
        return "Welcome"

    app.register_blueprint(shop)
    for route in range(routes):
        app.add_url_rule(f"/r{route}/items/<int:id>", f"item{route}", partial(item, route))
    return app
