"""Puts real values where a schema can only say "a string". Values of a wrong type stay as they are."""

import os
from typing import Any

import schemathesis


def replace_text(fields: Any, **real: str) -> None:
    if isinstance(fields, dict):
        fields.update({name: value for name, value in real.items() if isinstance(fields.get(name), str)})


@schemathesis.hook
def before_call(context: schemathesis.HookContext, case: schemathesis.Case, kwargs: dict[str, Any]) -> None:
    if case.path.startswith("/access/v1/search/") and isinstance(case.body, dict):
        replace_text(case.body.get("page"), token="")
    elif case.path == "/v1/import":
        replace_text(case.query, encoding="utf-8")
        # Only a workbook has sheets.
        if case.query and isinstance(case.query.get("sheet"), str):
            del case.query["sheet"]
        is_policy: bool = (case.query or {}).get("format") == "casbin"
        case.body = "p, Clerk, orders, read\n" if is_policy else "id,name\nbo,Bo\n"
    elif case.path == "/oauth/token":
        replace_text(case.body, client_id="app", client_secret=os.environ["CLIENT_SECRET"], tenant="default")
