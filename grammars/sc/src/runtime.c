/* The string stack machine. The limits above are those of sc's interpreter. */

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Any bytes, and a NUL after them. An unset global has no text. */
typedef struct {
    char *text;
    size_t length;
} Value;

/* A function returns to `main` to make a call, and is entered again at `resume` after it. So
   recursion never uses C's own stack. */
typedef struct {
    void (*function)(int resume);
    int resume;
    size_t base;
} Frame;

static Value *stack;
static size_t height, capacity, bytes;
static Frame frames[MAX_CALLS];
static size_t calls;

static void fail(int status, const char *message)
{
    fflush(stdout);
    fprintf(stderr, "error: %s\n", message);
    exit(status);
}

static void *resize(void *block, size_t size)
{
    block = realloc(block, size);
    if (!block) fail(1, TOO_LARGE);
    return block;
}

static void push(Value value)
{
    bytes += SLOT_BYTES + value.length;
    if (bytes > MAX_BYTES) fail(1, TOO_LARGE);
    if (height == capacity) {
        capacity = 2 * capacity + 64;
        stack = resize(stack, capacity * sizeof *stack);
    }
    stack[height++] = value;
}

static Value pop(void)
{
    bytes -= SLOT_BYTES + stack[--height].length;
    return stack[height];
}

static Value append(Value value, const char *text, size_t length)
{
    value.text = resize(value.text, value.length + length + 1);
    if (length) memcpy(value.text + value.length, text, length);
    value.length += length;
    value.text[value.length] = '\0';
    return value;
}

static void push_text(const char *text, size_t length)
{
    Value empty = {NULL, 0};
    push(append(empty, text, length));
}

static int is(Value value, const char *text, size_t length)
{
    return value.length == length && memcmp(value.text, text, length) == 0;
}

/* Whether a digit comes first, or a point and a digit. */
static int starts_with_digits(const char *text)
{
    text += *text == '.';
    return '0' <= *text && *text <= '9';
}

static int is_number(Value value)
{
    return starts_with_digits(value.text + (*value.text == '-'));
}

/* As `atof`, but it reads no hexadecimal, and no word that only starts like "inf" or "nan". */
static double number(Value value)
{
    const char *start = value.text + strspn(value.text, " \t\n\v\f\r");
    const char *digits = start + (*start == '+' || *start == '-');
    if (is(value, "inf", 3) || is(value, "-inf", 4) || is(value, "nan", 3)) return atof(start);
    if (!starts_with_digits(digits)) return 0.0;
    if (digits[0] == '0' && (digits[1] == 'x' || digits[1] == 'X')) return *start == '-' ? -0.0 : 0.0;
    return atof(start);
}

static void push_number(float value)
{
    char text[64];
    if (isnan(value)) strcpy(text, "nan");
    else sprintf(text, "%f", value);
    push_text(text, strlen(text));
}

static void call(void (*function)(int))
{
    if (calls == MAX_CALLS) fail(1, TOO_DEEP);
    frames[calls].function = function;
    frames[calls].resume = 0;
    frames[calls++].base = height - 1;
}

/* The instructions. They are not static, because a program may use any few of them. */

void sc_copy(Value value)
{
    push_text(value.text, value.length);
}

void sc_store(Value *variable)
{
    Value value = pop();
    bytes = bytes + value.length - variable->length;
    free(variable->text);
    *variable = value;
}

void sc_print(void)
{
    Value value = pop();
    if (fwrite(value.text, 1, value.length, stdout) < value.length) fail(2, "cannot write the output");
    free(value.text);
}

int sc_is_false(void)
{
    Value value = pop();
    int result = is(value, "false", 5) || (is_number(value) && number(value) == 0.0);
    free(value.text);
    return result;
}

void sc_negate(void)
{
    Value value = pop();
    push_number(-(float)number(value));
    free(value.text);
}

void sc_compare(int if_equal)
{
    Value right = pop(), left = pop();
    int equal = is(left, right.text, right.length);
    if (is_number(left) && is_number(right)) equal = (float)number(left) == (float)number(right);
    if (equal == if_equal) push_text("true", 4);
    else push_text("false", 5);
    free(left.text);
    free(right.text);
}

void sc_calculate(char sign)
{
    Value right = pop(), left = pop();
    if (sign == '+' && !(is_number(left) && is_number(right))) {
        push(append(left, right.text, right.length));
    } else {
        float a = (float)number(left), b = (float)number(right);
        push_number(sign == '+' ? a + b : sign == '-' ? a - b : sign == '*' ? a * b : a / b);
        free(left.text);
    }
    free(right.text);
}

/* The argument's place on the stack becomes the result. */
void sc_leave(void)
{
    size_t base = frames[--calls].base;
    while (height > base + 1) free(pop().text);
}

/* A name of the program is only ever pasted after a prefix, so it can be any word of C's. */
#define GLOBAL(name) Value global_##name
#define FUNCTION(name) void function_##name(int resume)
#define PUSH(name) sc_copy(global_##name)
#define STORE(name) sc_store(&global_##name)
#define CALL(name) frames[calls - 1].resume = __LINE__; call(function_##name); return; case __LINE__:

#define SLOT(offset) stack[frames[calls - 1].base + offset]
#define BEGIN switch (resume) { default:
#define END } sc_leave()
#define RETURN LSTORE(0); sc_leave(); return
#define LOCAL SPUSH("")
#define SPUSH(text) push_text(text, sizeof text - 1)
#define LPUSH(offset) sc_copy(SLOT(offset))
#define LSTORE(offset) sc_store(&SLOT(offset))
#define DUP sc_copy(stack[height - 1])
#define POP free(pop().text)
#define PRINT sc_print()
#define BR(label) goto label
#define BRF(label) if (sc_is_false()) goto label
#define NEG sc_negate()
#define EQ sc_compare(1)
#define NEQ sc_compare(0)
#define ADD sc_calculate('+')
#define SUB sc_calculate('-')
#define MUL sc_calculate('*')
#define DIV sc_calculate('/')

FUNCTION(main);

int main(int argc, char **argv)
{
    const char *argument = argc > 1 ? argv[1] : "";
    push_text(argument, strlen(argument));
    call(function_main);
    while (calls > 0) frames[calls - 1].function(frames[calls - 1].resume);
    if (fflush(stdout) != 0) fail(2, "cannot write the output");
    return 0;
}
