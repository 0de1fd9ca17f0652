/* The usual contest solution, to measure against: scanf, qsort, the greedy and no checks. */
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    int start, end, parent;
} Activity;

static int by_first_int(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

int main(void) {
    static Activity activities[1440];
    static int own_gaps[2][1440];
    int cases;
    if (scanf("%d", &cases) != 1) return 1;
    for (int number = 1; number <= cases; number++) {
        int first, second, room[2] = {720, 720}, own[2] = {0, 0}, exchanges = 0;
        if (scanf("%d %d", &first, &second) != 2) return 1;
        int count = first + second;
        for (int i = 0; i < count; i++) {
            Activity *activity = &activities[i];
            if (scanf("%d %d", &activity->start, &activity->end) != 2) return 1;
            activity->parent = i >= first;
            room[activity->parent] -= activity->end - activity->start;
        }
        qsort(activities, count, sizeof(Activity), by_first_int);
        for (int i = 0; i < count; i++) {
            Activity this = activities[i], next = activities[(i + 1) % count];
            if (this.parent != next.parent) exchanges++;
            else own_gaps[this.parent][own[this.parent]++] = (next.start - this.end + 1440) % 1440;
        }
        for (int parent = 0; parent < 2; parent++) {
            qsort(own_gaps[parent], own[parent], sizeof(int), by_first_int);
            for (int i = 0; i < own[parent]; i++) {
                room[parent] -= own_gaps[parent][i];
                if (room[parent] < 0) exchanges += 2;
            }
        }
        printf("Case #%d: %d\n", number, count ? exchanges : 2);
    }
    return 0;
}
