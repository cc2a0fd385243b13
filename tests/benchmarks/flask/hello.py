"""Hello world."""

from flask import Flask

app = Flask(__name__)


@app.get("/text")
def text() -> str:
    return "Hello, World!"
