/** What `__has_attribute` and its kin answer: what a recent gcc and clang both have. */

const standardAttributes = new Map([
  ['deprecated', 201904],
  ['fallthrough', 201904],
  ['maybe_unused', 201904],
  ['nodiscard', 202003],
  ['noreturn', 202202],
  ['_Noreturn', 202202],
]);

const attributes = words(`
  access alias aligned alloc_align alloc_size always_inline artificial assume_aligned cleanup cold
  common const constructor copy deprecated designated_init destructor error externally_visible
  fallthrough flatten format format_arg gnu_inline hot ifunc leaf malloc may_alias mode ms_abi
  naked no_instrument_function no_sanitize no_sanitize_address no_sanitize_thread
  no_sanitize_undefined no_stack_protector noclone nocommon noinline noipa nonnull nonstring
  noreturn nothrow optimize packed pure retain returns_nonnull returns_twice section sentinel
  sysv_abi target target_clones tls_model transparent_union unavailable unused used vector_size
  visibility warn_unused_result warning weak weakref`);

const builtIns = words(`
  FILE FUNCTION LINE abort abs add_overflow alloca assume_aligned bswap16 bswap32 bswap64
  choose_expr classify_type clrsb clrsbl clrsbll clz clzl clzll constant_p convertvector copysign
  cpu_init cpu_supports ctz ctzl ctzll dynamic_object_size expect expect_with_probability fabs
  fabsf ffs ffsl ffsll fpclassify frame_address free huge_val huge_valf huge_vall inf inff
  isfinite isinf isinf_sign isnan isnormal labs llabs malloc memchr memcmp memcpy memmove memset
  mul_overflow nan nanf object_size offsetof parity parityl parityll popcount popcountl popcountll
  prefetch return_address sadd_overflow saddl_overflow saddll_overflow shufflevector signbit
  smul_overflow smull_overflow smulll_overflow sqrt ssub_overflow ssubl_overflow ssubll_overflow
  strchr strcmp strcpy strlen strncmp sub_overflow trap types_compatible_p uadd_overflow
  uaddl_overflow uaddll_overflow umul_overflow umull_overflow umulll_overflow unreachable
  usub_overflow usubl_overflow usubll_overflow va_copy va_end va_start`);

const features = words(`
  attribute_deprecated_with_message attribute_unavailable_with_message c_alignas c_alignof c_atomic
  c_generic_selections c_static_assert c_thread_local enumerator_attributes`);

export function hasAttribute(name: string): boolean {
  return attributes.has(name.replace(/^gnu::/, '')) || standardAttributes.has(name);
}

export function standardAttributeVersion(name: string): number {
  return standardAttributes.get(name) ?? Number(name.startsWith('gnu::') && hasAttribute(name));
}

export function hasBuiltIn(name: string): boolean {
  if (name.startsWith('__builtin_')) return builtIns.has(name.slice('__builtin_'.length));
  return /^__(?:atomic|sync)_/.test(name);
}

export function hasFeature(name: string): boolean {
  return features.has(name);
}

function words(text: string): Set<string> {
  return new Set(text.trim().split(/\s+/));
}
