"""The tables that the migration of Dewar's app makes."""

from django.db import models


class Named(models.Model):
    name = models.CharField(max_length=255)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.name


class Author(Named):
    class Meta:
        managed = False
        db_table = "author"


class Tag(Named):
    class Meta:
        managed = False
        db_table = "tag"


class Article(models.Model):
    Status = models.TextChoices("Status", "DRAFT PUBLISHED ARCHIVED")

    title = models.CharField(max_length=255)
    author = models.ForeignKey(Author, models.PROTECT)
    status = models.CharField(max_length=255, choices=Status.choices)
    published_at = models.DateTimeField()
    price = models.DecimalField(max_digits=10, decimal_places=2)
    body = models.TextField()
    tags = models.ManyToManyField(Tag, db_table="article_tags", blank=True)

    class Meta:
        managed = False
        db_table = "article"

    def __str__(self) -> str:
        return self.title
