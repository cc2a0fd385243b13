"""A hook of MkDocs. The manual links to files of the repository, which its site does not hold.

With SOURCE_URL, the address under which those files can be browsed, the links lead there. Without it they become plain text.
"""

import logging
import os
import posixpath
import re

LINK = re.compile(r"\[([^\]]*)]\((\.\./[^)]*)\)")


def on_page_markdown(markdown, page, **_):
    folder = posixpath.join("docs", posixpath.dirname(page.file.src_uri))
    source = os.environ.get("SOURCE_URL", "").rstrip("/")

    def for_the_site(link):
        target = posixpath.normpath(posixpath.join(folder, link[2]))
        if target.startswith("docs/"):
            return link[0]
        return f"[{link[1]}]({source}/{target})" if source else link[1]

    return LINK.sub(for_the_site, markdown)


def on_post_build(config, **_):
    """A theme may name a script that its package lacks, and the menu or the search is then dead."""
    site = config["site_dir"]
    with open(os.path.join(site, "index.html"), encoding="utf-8") as page:
        for name in re.findall(r'(?:src|href)="([^"]+\.(?:js|css))"', page.read()):
            if not os.path.isfile(os.path.join(site, name)):
                logging.getLogger("mkdocs").warning("The site needs %s, which it does not hold", name)
