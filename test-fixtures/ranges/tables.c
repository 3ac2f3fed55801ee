/* An element of a const table has one of the values that its initializer lists. */
static const int sizes[] = { 16, 32, 64, -1 };
static const unsigned char weights[4] = { 5, 257 };
static const int sparse[4] = { [2] = 7 };
extern const int elsewhere[4];
int changeable[] = { 1, 2 };

int any_element(int i) {
    return sizes[i];                //! range sizes[i]: -1 16 32 64
}

int some_elements(int i) {
    return sizes[i & 1];            //! range sizes[i & 1]: 16 32
}

int converted_and_padded(int i) {
    return weights[i];              //! range weights[i]: 0..1 5
}

int not_known(int i) {
    return sparse[i] + elsewhere[i] + changeable[i];
    //! range sparse[i]: unknown; range elsewhere[i]: unknown; range changeable[i]: unknown
}

int search_passes_the_first(int wanted) {
    int i;
    for (i = 0; sizes[i] > 0 && sizes[i] < wanted; i++) {}
    if (sizes[i] <= 0) i--;
    return sizes[i];
}
