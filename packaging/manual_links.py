"""A hook of MkDocs. The manual links to files of the repository, which its site does not hold.

With SOURCE_URL, the address under which those files can be browsed, the links lead there. Without it they become plain text.
"""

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
