"""Settle a doubt about a column by the table's own results, or else ask, offering only the answers that work."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from rfrules.errors import InputError, Problem
from rfrules.importer.tables.questions import Choice, Question

Attempt = Callable[[Mapping[str, str]], int]
"""Reads the start of the table with these columns settled, and counts the results that agree. Raises InputError."""
_MOST_ATTEMPTS = 120
_FAILS, _OPEN = -2, -1


class _Explorer:
    def __init__(self, attempt: Attempt) -> None:
        self._attempt, self._seen = attempt, dict[frozenset[tuple[str, str]], int | InputError]()

    def outcome(self, forced: Mapping[str, str]) -> int | InputError:
        if (key := frozenset(forced.items())) not in self._seen:
            try:
                self._seen[key] = self._attempt(forced)
            except InputError as error:
                self._seen[key] = InputError(*error.problems)
        return self._seen[key]

    def best(self, forced: Mapping[str, str], depth: int = 0) -> int:
        """The most results that agree under any answers to the questions that are left."""
        if len(self._seen) > _MOST_ATTEMPTS or depth > 6:
            return _OPEN
        if isinstance(outcome := self.outcome(forced), int):
            return outcome
        if len(questions := _questions(outcome)) < len(outcome.problems):
            return _FAILS
        if not questions[0].by_results:
            return _OPEN
        scores = [self.score(forced, choice, depth + 1) for choice in questions[0].choices]
        return _OPEN if _OPEN in scores else max(scores)

    def score(self, forced: Mapping[str, str], choice: Choice, depth: int = 0) -> int:
        if choice.setting.argument != "columns":
            return _OPEN
        return self.best(_with(forced, choice), depth) if _with(forced, choice) != forced else _FAILS


def settle(attempt: Attempt, forced: Mapping[str, str]) -> tuple[Mapping[str, str], list[str], InputError | None]:
    """What each doubtful column is, a note on each that was settled here, and the questions that are left."""
    explorer, notes = _Explorer(attempt), list[str]()
    while isinstance(outcome := explorer.outcome(forced), InputError) and (questions := _questions(outcome)):
        scores = {each: [explorer.score(forced, choice) for choice in each.choices] for each in questions}
        answers = ((each, _answer(each, own)) for each, own in scores.items())
        question, choice = next((pair for pair in answers if pair[1]), (questions[0], None))
        if choice is None:
            return forced, notes, InputError(*(_workable(each, scores) for each in outcome.problems))
        forced = _with(forced, choice)
        why = "only so do the table's own results follow" if max(scores[question]) > 0 else "no other unit is possible"
        notes.append(f"The column '{choice.setting.key}' is read as `{choice.setting.value}`: {why}.")
    return forced, notes, None


def _questions(error: InputError) -> list[Question]:
    return [problem.hint for problem in error.problems if isinstance(problem.hint, Question)]


def _with(forced: Mapping[str, str], choice: Choice) -> dict[str, str]:
    others = {key: target for key, target in forced.items() if key != choice.setting.key}
    return others | {choice.setting.key: choice.setting.value}


def _answer(question: Question, scores: list[int]) -> Choice | None:
    best = max(scores)
    if not question.by_results or len(scores) < 2 or _OPEN in scores or scores.count(best) > 1:
        return None
    return question.choices[scores.index(best)] if best > 0 or (best == 0 and question.by_range) else None


def _workable(problem: Problem, scores: Mapping[Question, list[int]]) -> Problem:
    if not isinstance(question := problem.hint, Question):
        return problem
    kept = [choice for choice, score in zip(question.choices, scores[question], strict=True) if score != _FAILS]
    return replace(problem, hint=Question.of(kept)) if kept else problem
