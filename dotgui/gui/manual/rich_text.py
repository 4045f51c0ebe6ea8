"""Writes a page in the part of HTML and CSS that Qt's text engine knows."""

from collections.abc import Iterator, Sequence
from html import escape

from markdown_it.token import Token

from dotgui.drawing.palette import Palette
from dotgui.gui.manual.pages import anchor_of, plain

_TABLE = '<table width="100%" cellspacing="0" cellpadding="{padding}">'


def html_of(tokens: Sequence[Token]) -> str:
    return "".join(_html(tokens))


def style_sheet(colours: Palette, code_font: str) -> str:
    shade, rule = (colours.paper.towards(colours.ink, share).hex for share in (0.06, 0.2))
    return f"""
        h1 {{ margin-top: 0; margin-bottom: 12px; }}
        h2 {{ margin-top: 26px; margin-bottom: 8px; }}
        h3 {{ margin-top: 18px; margin-bottom: 6px; }}
        p {{ margin-top: 10px; margin-bottom: 10px; line-height: 118%; }}
        p.picture {{ line-height: 100%; }}
        li {{ margin-top: 4px; line-height: 118%; }}
        a {{ color: {colours.link(0).hex}; }}
        code, pre {{ font-family: "{code_font}"; }}
        code {{ background-color: {shade}; }}
        pre {{ white-space: pre-wrap; margin: 0; }}
        table {{ border-collapse: collapse; margin-top: 6px; margin-bottom: 6px; }}
        th, td.code {{ background-color: {shade}; }}
        th, td.cell {{ border-bottom: 1px solid {rule}; text-align: left; }}
    """


def _html(tokens: Sequence[Token]) -> Iterator[str]:
    for place, token in enumerate(tokens):
        match token.type:
            case "inline":
                yield from _html(token.children or ())
            case "text" | "softbreak":
                yield escape(plain(token))
            case "code_inline":
                yield f"<code>{escape(token.content)}</code>"
            case "fence" | "code_block":
                # Only a table's cell can have padding.
                code = f"<pre>{escape(token.content.rstrip())}</pre>"
                yield f'{_TABLE.format(padding=10)}<tr><td class="code">{code}</td></tr></table>'
            case "heading_open":
                yield f'<{token.tag}><a name="{anchor_of(tokens[place + 1])}"></a>'
            case "paragraph_open" if tokens[place + 1].content.startswith("!["):
                yield '<p class="picture">'
            case "table_open":
                yield _TABLE.format(padding=6)
            case "td_open":
                yield '<td class="cell">'
            case "image":
                yield f'<img{_attributes(token)} title="{escape(plain(token))}">'
            case _ if not token.hidden:
                yield f"<{'/' * (token.nesting < 0)}{token.tag}{_attributes(token)}>"


def _attributes(token: Token) -> str:
    return "".join(f' {name}="{escape(str(value))}"' for name, value in token.attrs.items())
