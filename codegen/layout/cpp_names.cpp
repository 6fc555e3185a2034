#include "codegen/layout/cpp_names.hpp"

#include "grammar/spell_out.hpp"

#include <fmt/core.h>

#include <array>
#include <unordered_map>

namespace pdagen::tool {
namespace {

constexpr std::string_view keywords =
    " alignas alignof and and_eq asm auto bitand bitor bool break case catch char char8_t char16_t char32_t class compl"
    " concept const consteval constexpr constinit const_cast continue co_await co_return co_yield contract_assert"
    " decltype default delete do double dynamic_cast else enum explicit export extern false float for friend goto if"
    " inline int long mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public"
    " register reinterpret_cast requires return short signed sizeof static static_assert static_cast struct switch"
    " template this thread_local throw true try typedef typeid typename typeof union unsigned using virtual void"
    " volatile wchar_t while xor xor_eq ";

constexpr std::string_view macros =
    " NULL EOF WEOF TRUE FALSE NAN SNAN INFINITY HUGE_VAL MAXFLOAT BUFSIZ CHAR_BIT LONG_BIT WORD_BIT BIG_ENDIAN"
    " LITTLE_ENDIAN BYTE_ORDER CLOCKS_PER_SEC EXIT_FAILURE EXIT_SUCCESS SEEK_CUR SEEK_END SEEK_SET SEEK_DATA TIME_UTC"
    " FILENAME_MAX FOPEN_MAX TMP_MAX RAND_MAX NAME_MAX PATH_MAX LINE_MAX SIZE_MAX NDEBUG NSIG NZERO F_OK R_OK W_OK X_OK"
    " WEXITED WNOHANG WSTOPPED SIG_DFL SIG_ERR SIG_IGN SIGABRT SIGALRM SIGBUS SIGCHLD SIGCONT SIGFPE SIGHUP SIGILL "
    "SIGINT"
    " SIGKILL SIGPIPE SIGQUIT SIGSEGV SIGSTOP SIGTERM SIGTRAP SIGUSR1 SIGUSR2 LC_ALL LC_COLLATE LC_CTYPE LC_MESSAGES"
    " LC_MONETARY LC_NUMERIC LC_TIME M_E M_PI E2BIG EACCES EADV EAGAIN EALREADY EBADE EBADF EBADMSG EBUSY ECANCELED"
    " ECHILD ECOMM EDEADLK EDEADLOCK EDOM EDOTDOT EDQUOT EEXIST EFAULT EFBIG EIDRM EILSEQ EINPROGRESS EINTR EINVAL EIO"
    " EISCONN EISDIR ELOOP EMFILE EMLINK EMSGSIZE ENFILE ENOBUFS ENODATA ENODEV ENOENT ENOEXEC ENOKEY ENOLCK ENOLINK"
    " ENOMEM ENOMSG ENONET ENOPKG ENOSPC ENOSR ENOSTR ENOSYS ENOTDIR ENOTEMPTY ENOTSUP ENOTTY ENXIO EOVERFLOW EPERM"
    " EPIPE EPROTO EPROTOTYPE ERANGE EREMOTE ERESTART EROFS ESHUTDOWN ESPIPE ESRCH ESTALE ETIME ETIMEDOUT EUSERS"
    " EWOULDBLOCK EXDEV alloca assert errno i386 linux offsetof setjmp stderr stdin stdout unix va_arg va_copy va_end"
    " va_start EADDRINUSE EADDRNOTAVAIL EAFNOSUPPORT EBADFD ECONNABORTED ECONNREFUSED ECONNRESET EDESTADDRREQ EHOSTDOWN"
    " EHOSTUNREACH EMULTIHOP ENAMETOOLONG ENETDOWN ENETRESET ENETUNREACH ENOPROTOOPT ENOTBLK ENOTCONN ENOTRECOVERABLE"
    " ENOTSOCK EOPNOTSUPP EOWNERDEAD EPROTONOSUPPORT ETXTBSY SIGIO SIGPOLL SIGPROF SIGPWR SIGSYS SIGTSTP SIGTTIN "
    "SIGTTOU"
    " SIGURG SIGWINCH CLOCK_MONOTONIC CLOCK_REALTIME ";

// Those that are plain words, and so likely in a grammar.
constexpr std::string_view windows_macros =
    " ABSOLUTE ALTERNATE CALLBACK CDECL CONST DELETE DIFFERENCE DOMAIN ERROR FAR IGNORE IN INFINITE INTERFACE NEAR"
    " OPAQUE OPTIONAL OUT OVERFLOW PASCAL PURE RELATIVE STRICT THIS TRANSPARENT UNDERFLOW UNICODE VOID WINDING Yield"
    " cdecl environ exception_code exception_info far hyper interface max min near pascal small ";

// A namespace cannot share its name with a global function or type.
constexpr std::string_view globals =
    " abort abs access alarm basename clock cos div exit exp fork free gamma getline index j0 j1 jn kill link log main"
    " malloc open pause pdagen pipe posix pow printf puts raise rand random read remove rename rewind rindex round "
    "scanf"
    " select signal sin sleep sqrt stat std sync system tan time tm wait write y0 y1 yn FILE "
    "clone close crypt daylight dup exec getc getchar getenv getopt gets nice poll putc qsort timezone truncate "
    "unlink ";

bool is_listed(std::string_view list, std::string_view word) {
  return list.find(fmt::format(" {} ", word)) != std::string_view::npos;
}

bool is_alphanumeric(char c) { return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
char capital(char c) { return c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c; }

bool is_limit_macro(std::string_view name) {
  constexpr std::array types{"CHAR",  "SCHAR",  "UCHAR", "WCHAR", "SHRT", "USHRT", "LONG",   "ULONG",
                             "LLONG", "ULLONG", "FLT",   "DBL",   "LDBL", "SSIZE", "PTRDIFF"};
  if (!name.ends_with("_MAX") && !name.ends_with("_MIN")) return false;
  return name.starts_with("INT") || name.starts_with("UINT") ||
         std::ranges::count(types, name.substr(0, name.size() - 4)) != 0;
}

/// Letters and digits, with single underscores between. Bytes beyond ASCII become hexadecimal.
std::string identifier_like(std::string_view name) {
  std::string text;
  for (const char c : name) {
    if (is_alphanumeric(c))
      text += c;
    else if (static_cast<unsigned char>(c) >= 0x80)
      text += fmt::format("x{:02X}", static_cast<unsigned char>(c));
    else if (c == '\'')
      text += text.ends_with('_') ? "prime" : "_prime";
    else if (!text.empty() && !text.ends_with('_'))
      text += '_';
  }
  if (text.ends_with('_') && !name.ends_with('_')) text.pop_back();
  return text.empty() || (text[0] >= '0' && text[0] <= '9') ? "n" + text : text;
}

/// `LEFT_BRACE` for `{`, `IF` for `if`, `LESS_EQUAL` for `<=`.
std::string enumerator_for(std::string_view literal) {
  const bool has_word = std::ranges::any_of(literal, is_alphanumeric);
  std::string text;
  for (const char c : literal) {
    if (is_alphanumeric(c) || (c == '_' && has_word))
      text += capital(c);
    else if (const std::string_view word = word_for_sign(c); !word.empty())
      std::ranges::transform(fmt::format("_{}_", word), std::back_inserter(text), capital);
    else
      text += fmt::format("X{:02X}", static_cast<unsigned char>(c));
  }
  while (text.ends_with('_')) text.pop_back();
  return !text.empty() && text[0] >= '0' && text[0] <= '9' ? "N" + text : text;
}

void check_namespace(const Code& name_space) {
  std::string_view rest = name_space.text;
  for (bool outermost = true; !rest.empty(); outermost = false) {
    const std::string_view part = rest.substr(0, rest.find("::"));
    if (is_reserved(part) || part == "std" || (outermost && is_listed(globals, part)))
      throw Fault(name_space.span, fmt::format("C++ or its library has taken '{}'; choose another namespace", part));
    rest.remove_prefix(std::min(rest.size(), part.size() + 2));
  }
}

std::vector<std::string> token_enumerators(const Grammar& grammar) {
  Identifiers identifiers{"invalid"};
  std::vector<std::string> names(grammar.terminals.size());
  // The author's names come first, so that a literal never takes one of them.
  for (const bool named : {true, false}) {
    for (const TerminalId id : grammar.terminals.ids()) {
      const Terminal& terminal = grammar.terminals[id];
      if (terminal.name.empty() != named)
        names[index(id)] = identifiers.claim(named ? terminal.name : enumerator_for(terminal.literal.value_or("")));
    }
  }
  return names;
}

IdVector<RuleId, std::string> name_written_rules(const WrittenGrammar& written) {
  IdVector<RuleId, std::string> names(written.rules.size());
  Identifiers identifiers;
  for (const RuleId rule : written.rules.ids())
    if (written.rules[rule].kind == RuleKind::written) names[rule] = identifiers.claim(written.rules[rule].name);
  for (const RuleId owner : written.rules.ids()) {
    if (written.rules[owner].kind != RuleKind::written) continue;
    std::vector<RuleId> parts{owner};
    std::unordered_map<std::string, int> counts;
    for (std::size_t i = 0; i != parts.size(); ++i) {
      for (const Alternative& alternative : written.rules[parts[i]].alternatives) {
        for (const Symbol symbol : alternative.symbols) {
          if (!symbol.is_rule() || !names[symbol.rule()].empty()) continue;
          const RuleId helper = parts.emplace_back(symbol.rule());
          const std::string name = names[owner] + '_' + word_for_helper(written.rules[helper].kind);
          names[helper] = identifiers.claim(++counts[name] == 1 ? name : name + std::to_string(counts[name]));
        }
      }
    }
  }
  return names;
}

} // namespace

std::string word_for_helper(RuleKind kind) {
  if (kind == RuleKind::group) return "group";
  if (kind == RuleKind::characters) return "text";
  return kind == RuleKind::optional ? "option" : "list";
}

bool is_reserved(std::string_view identifier) {
  return is_listed(keywords, identifier) || is_listed(macros, identifier) || is_limit_macro(identifier);
}

bool is_windows_macro(std::string_view identifier) { return is_listed(windows_macros, identifier); }

std::string Identifiers::claim_unlike_macros(std::string_view name) {
  const std::string base = identifier_like(name);
  const bool in_capitals = base.size() > 1 && std::ranges::all_of(base, [](char c) { return capital(c) == c; });
  return claim(in_capitals || is_windows_macro(base) ? base + '_' : base);
}

std::string Identifiers::claim(std::string_view name) {
  std::string base = identifier_like(name);
  if (base.starts_with("PDAGEN_")) base.insert(0, "n");
  if (!is_reserved(base) && taken_.insert(base).second) return base;
  if (!base.ends_with('_')) base += '_';
  std::string identifier = base;
  for (int number = 2; !taken_.insert(identifier).second; ++number) identifier = base + std::to_string(number);
  return identifier;
}

CppNames::CppNames(const WrittenGrammar& written, const TableData& tables, const std::string& name)
    : file_stem(name), tokens(token_enumerators(written)), written_rules(name_written_rules(written)) {
  if (written.cpp.name_space) check_namespace(*written.cpp.name_space);
  name_space = written.cpp.name_space ? written.cpp.name_space->text : Identifiers().claim(name);
  if (!written.cpp.name_space && is_listed(globals, name_space)) name_space += '_';
  unique = identifier_like(name_space == name ? name : name_space + ' ' + name);

  Identifiers source{"t_end", "t_invalid"};
  for (const std::string& token : tokens) constants.push_back(source.claim("t_" + token));
  constants.insert(constants.end(), {"t_end", "t_invalid"});
  Identifiers rule_names, label_names{"none"}, field_names{"none"};
  for (const std::string_view rule : tables.vocabulary.rules) rules.push_back(rule_names.claim(rule));
  for (const std::string_view label : tables.vocabulary.labels)
    labels.push_back(label.empty() ? "none" : label_names.claim(label));
  for (const std::string_view field : tables.vocabulary.fields)
    fields.push_back(field.empty() ? "none" : field_names.claim(field));
}

} // namespace pdagen::tool
