// The functions of C17's library, but for those that may be macros alone and for the optional threads.h and Annex K.

const words = (text: string) => text.trim().split(/\s+/);

const FOR_EACH_PRECISION = words(`
  acos acosh asin asinh atan atan2 atanh cbrt ceil copysign cos cosh erf erfc exp exp2 expm1 fabs fdim floor fma fmax
  fmin fmod frexp hypot ilogb ldexp lgamma llrint llround log log10 log1p log2 logb lrint lround modf nan nearbyint
  nextafter nexttoward pow remainder remquo rint round scalbln scalbn sin sinh sqrt tan tanh tgamma trunc
  cabs cacos cacosh carg casin casinh catan catanh ccos ccosh cexp cimag clog conj cpow cproj creal csin csinh csqrt
  ctan ctanh`);

const CLASSES = words('alnum alpha blank cntrl digit graph lower print punct space upper xdigit');
const FORMATTED = words(
  'printf fprintf scanf fscanf sscanf sprintf snprintf wprintf fwprintf swprintf wscanf fwscanf swscanf',
);
const PARSED = words('d f ld l ll ul ull imax umax');
const ON_STRINGS = words('cat chr cmp coll cpy cspn ftime len ncat ncmp ncpy pbrk rchr spn str tok xfrm');

export const STANDARD_NAMES = [
  ...FOR_EACH_PRECISION.flatMap((name) => [name, `${name}f`, `${name}l`]),
  ...CLASSES.flatMap((name) => [`is${name}`, `isw${name}`]),
  ...FORMATTED.flatMap((name) => [name, `v${name}`]),
  ...PARSED.flatMap((name) => [`strto${name}`, `wcsto${name}`]),
  ...ON_STRINGS.flatMap((name) => [`str${name}`, `wcs${name}`]),
  ...words('chr cmp cpy move set').flatMap((name) => [`mem${name}`, `wmem${name}`]),
  ...words(`
    tolower toupper towlower towupper iswctype wctype towctrans wctrans strerror imaxabs imaxdiv localeconv setlocale
    feclearexcept fegetenv fegetexceptflag fegetround feholdexcept feraiseexcept fesetenv fesetexceptflag fesetround
    fetestexcept feupdateenv setjmp longjmp raise signal
    clearerr fclose feof ferror fflush fgetc fgetpos fgets fopen fputc fputs fread freopen fseek fsetpos ftell fwrite
    getc getchar perror putc putchar puts remove rename rewind setbuf setvbuf tmpfile tmpnam ungetc
    _Exit abort abs at_quick_exit atexit atof atoi atol atoll bsearch calloc div exit free getenv labs ldiv llabs lldiv
    malloc mblen mbstowcs mbtowc qsort quick_exit rand realloc srand system wcstombs wctomb
    asctime clock ctime difftime gmtime localtime mktime time timespec_get
    btowc fgetwc fgetws fputwc fputws fwide getwc getwchar mbrlen mbrtowc mbsinit mbsrtowcs putwc putwchar ungetwc
    wcrtomb wcsrtombs wctob`),
];
