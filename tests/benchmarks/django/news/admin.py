"""The admin as a newcomer writes it, and tuned for large tables."""

from django.conf import settings
from django.contrib import admin
from import_export.admin import ImportExportMixin

from .models import Article, Author, Tag


class ArticleAdmin(ImportExportMixin, admin.ModelAdmin):
    list_display = ["title", "author", "status", "published_at", "price"]
    search_fields = ["title"]
    list_filter = ["status", "published_at", "tags"]
    list_per_page = 50


class TunedArticleAdmin(ArticleAdmin):
    list_select_related = ["author"]
    autocomplete_fields = ["author", "tags"]
    show_full_result_count = False

    def get_export_queryset(self, request):
        return super().get_export_queryset(request).prefetch_related("tags")


@admin.register(Author, Tag)
class NamedAdmin(admin.ModelAdmin):
    search_fields = ["name"]
    ordering = ["id"]


admin.site.register(Article, TunedArticleAdmin if settings.TUNED else ArticleAdmin)
