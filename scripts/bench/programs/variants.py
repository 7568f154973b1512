from dataclasses import dataclass


@dataclass(slots=True)
class Number:
    value: int


@dataclass(slots=True)
class Negation:
    inner: object


@dataclass(slots=True)
class Sum:
    left: object
    right: object


@dataclass(slots=True)
class Product:
    left: object
    right: object


def build(depth, n):
    if depth == 0:
        return Number(n % 10)
    if n % 7 == 0:
        return Negation(build(depth - 1, n + 1))
    left = build(depth - 1, n + 1)
    right = build(depth - 1, n + 3)
    return Sum(left, right) if n % 2 == 0 else Product(left, right)


def evaluate(term):
    match term:
        case Number(n):
            return n
        case Negation(inner):
            return 1009 - evaluate(inner)
        case Sum(left, right):
            return (evaluate(left) + evaluate(right)) % 1009
        case Product(left, right):
            return evaluate(left) * evaluate(right) % 1009


print(sum(evaluate(build(15, n)) for n in range(30)))
