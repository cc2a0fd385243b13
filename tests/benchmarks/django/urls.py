"""The admin, and the page by which the harness sees that the server is up."""

from django.contrib import admin
from django.http import HttpResponse
from django.urls import path

urlpatterns = [
    path("admin/", admin.site.urls),
    path("text", lambda request: HttpResponse("Hello, World!")),
]
