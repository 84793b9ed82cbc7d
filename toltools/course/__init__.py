"""Tasks, their marking, and the lessons' concept questions."""

from toltools.course.marking import Feedback
from toltools.course.quizzes import Quiz
from toltools.course.task import Task
from toltools.course.tasks import all_tasks, get_task

__all__ = ["Feedback", "Quiz", "Task", "all_tasks", "check", "get_task"]


def check(task: str, row: int = 1, **answers: object) -> Feedback:
    """Mark answers to one row of a task: `check("hole-distance", 1, nominal="69,993")`."""
    found = get_task(task)
    return found.mark(found.given(row), answers)
