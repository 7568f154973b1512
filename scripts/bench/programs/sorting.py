def merge_sort(xs):
    if len(xs) < 2:
        return xs
    middle = len(xs) // 2
    left = merge_sort(xs[:middle])
    right = merge_sort(xs[middle:])
    merged = []
    i = j = 0
    while i < len(left) and j < len(right):
        if left[i] <= right[j]:
            merged.append(left[i])
            i += 1
        else:
            merged.append(right[j])
            j += 1
    return merged + left[i:] + right[j:]


def main():
    numbers = []
    seed = 1
    for _ in range(250000):
        seed = seed * 48271 % 2147483647
        numbers.append(seed % 1000000)
    ascending = merge_sort(numbers)
    assert ascending == sorted(numbers)
    by_digits = sorted(numbers, key=lambda n: n % 1000)
    print(ascending[0], ascending[125000], by_digits[0], by_digits[125000])


main()
