"""The routes. Each hands its job to a worker."""

from collections.abc import Awaitable, Callable, Sequence
from importlib.resources import files

import anyio
from starlette.applications import Starlette
from starlette.datastructures import UploadFile
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route
from starlette.types import ASGIApp

from rfrules.errors import Problem
from rfrules.files.access import File
from rfrules.web import bench, drafts, http_api, library, limits
from rfrules.web.guard import Guard
from rfrules.web.replies import MEDIA, Reply, page, refusal
from rfrules.web.workers import Workers

Endpoint = Callable[[Request], Awaitable[Response]]
_STATIC = {"bench.css": "text/css", "icon.svg": "image/svg+xml"}
_STATIC |= {f"{name}.js": "text/javascript" for name in ("bench", "amend", "server", "storage")}
_FORMS = {
    "/": bench.bench,
    "/live": bench.live,
    "/passing": bench.what_passes,
    "/download": bench.download,
    "/check": bench.verified,
    "/amend": drafts.whole_page,
    "/amend/live": drafts.live,
    "/amend/download": drafts.download,
}


def application(host: str, folders: Sequence[str], workers: Workers) -> ASGIApp:
    limiter = anyio.CapacityLimiter(limits.WORKERS)

    async def run(request: Request, job: Callable[..., Reply], *arguments: object) -> Response:
        answer = await anyio.to_thread.run_sync(workers.run, job, *arguments, folders, limiter=limiter)
        if isinstance(answer, Problem):
            return _refused(request, answer, 500 if answer.code == "internal" else 503)
        return _response(answer)

    def posted(job: Callable[..., Reply]) -> Endpoint:
        async def endpoint(request: Request) -> Response:
            async with request.form(
                max_files=2, max_fields=40 * limits.TRANSMITTERS, max_part_size=limits.FORM_BYTES
            ) as form:
                fields = [(key, value) for key, value in form.multi_items() if isinstance(value, str)]
                sent = [each for each in form.getlist("upload") if isinstance(each, UploadFile) and each.filename]
                upload = File(sent[0].filename or "", await sent[0].read()) if sent else None
            return await run(request, job, fields, upload)

        return endpoint

    def called(name: str) -> Endpoint:
        async def endpoint(request: Request) -> Response:
            return await run(request, http_api.call, name, await request.body())

        return endpoint

    async def audited(request: Request) -> Response:
        return await run(request, http_api.audit_file, await request.body(), request.query_params.multi_items())

    async def listed(request: Request) -> Response:
        return await run(request, http_api.editions)

    async def editions(request: Request) -> Response:
        return await run(request, library.editions, *(request.query_params.get(key, "") for key in ("old", "new")))

    async def edition(request: Request) -> Response:
        return await run(request, library.edition, request.path_params["spec"])

    async def amend(request: Request) -> Response:
        return await run(request, drafts.start, request.query_params.get("base", ""))

    async def unknown(request: Request, error: Exception) -> Response:
        assert isinstance(error, HTTPException)
        return _refused(request, Problem("request", error.detail), error.status_code)

    static = files(__package__) / "static"
    fixed = {
        f"/static/{name}": Response((static / name).read_bytes(), media_type=kind) for name, kind in _STATIC.items()
    }
    fixed |= {f"/schemas/{name}.schema.json": _response(http_api.schema(name)) for name in http_api.SCHEMAS}
    routes = [
        *(
            Route(path, posted(job), methods=["GET", "POST"] if path in ("/", "/check") else ["POST"])
            for path, job in _FORMS.items()
        ),
        *(Route(f"/api/v1/{name}", called(name), methods=["POST"]) for name in http_api.ROUTES),
        *(Route(path, response, methods=["GET"]) for path, response in fixed.items()),
        Route("/openapi.json", _response(http_api.description()), methods=["GET"]),
        Route("/api/v1/audit/file", audited, methods=["POST"]),
        Route("/api/v1/editions", listed),
        Route("/editions", editions),
        Route("/editions/{spec}", edition),
        Route("/amend", amend, methods=["GET"]),
    ]
    return Guard(Starlette(routes=routes, exception_handlers={HTTPException: unknown}), host)


def _response(reply: Reply) -> Response:
    saved = {"Content-Disposition": f'attachment; filename="{reply.file_name}"'} if reply.file_name else {}
    return Response(reply.body, reply.status, saved, MEDIA[reply.kind])


def _refused(request: Request, problem: Problem, status: int) -> Response:
    is_page = "text/html" in request.headers.get("accept", "") and not request.url.path.startswith("/api/")
    return _response(page("refused", status, problems=[problem]) if is_page else refusal([problem], status))
