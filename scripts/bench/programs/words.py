import sys


def main():
    counts = {}
    with open(sys.argv[1], encoding="utf-8") as file:
        for line in file.read().splitlines():
            for word in line.lower().split(" "):
                counts[word] = counts.get(word, 0) + 1
    print(len(counts))
    for word, count in sorted(counts.items(), key=lambda entry: -entry[1])[:3]:
        print(word, count)


main()
