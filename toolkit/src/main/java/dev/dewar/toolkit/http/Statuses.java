package dev.dewar.toolkit.http;

/** The names of status codes, and what an error page says when it is given nothing better. */
final class Statuses {
  private Statuses() {}

  static String name(int code) {
    return switch (code) {
      case 200 -> "OK";
      case 201 -> "Created";
      case 202 -> "Accepted";
      case 204 -> "No Content";
      case 206 -> "Partial Content";
      case 301 -> "Moved Permanently";
      case 302 -> "Found";
      case 303 -> "See Other";
      case 304 -> "Not Modified";
      case 307 -> "Temporary Redirect";
      case 308 -> "Permanent Redirect";
      case 400 -> "Bad Request";
      case 401 -> "Unauthorized";
      case 402 -> "Payment Required";
      case 403 -> "Forbidden";
      case 404 -> "Not Found";
      case 405 -> "Method Not Allowed";
      case 406 -> "Not Acceptable";
      case 408 -> "Request Timeout";
      case 409 -> "Conflict";
      case 410 -> "Gone";
      case 411 -> "Length Required";
      case 412 -> "Precondition Failed";
      case 413 -> "Content Too Large";
      case 414 -> "URI Too Long";
      case 415 -> "Unsupported Media Type";
      case 416 -> "Range Not Satisfiable";
      case 417 -> "Expectation Failed";
      case 418 -> "I'm a teapot";
      case 421 -> "Misdirected Request";
      case 422 -> "Unprocessable Content";
      case 423 -> "Locked";
      case 424 -> "Failed Dependency";
      case 426 -> "Upgrade Required";
      case 428 -> "Precondition Required";
      case 429 -> "Too Many Requests";
      case 431 -> "Request Header Fields Too Large";
      case 451 -> "Unavailable For Legal Reasons";
      case 500 -> "Internal Server Error";
      case 501 -> "Not Implemented";
      case 502 -> "Bad Gateway";
      case 503 -> "Service Unavailable";
      case 504 -> "Gateway Timeout";
      case 505 -> "HTTP Version Not Supported";
      default -> code < 400 ? "Status" : code < 500 ? "Client Error" : "Server Error";
    };
  }

  static String description(int code) {
    return switch (code) {
      case 400 -> "The server could not understand the request.";
      case 401 -> "This address needs valid credentials.";
      case 403 -> "You are not allowed to do this.";
      case 404 -> "There is nothing at this address.";
      case 405 -> "This address does not take that method.";
      case 406 -> "No form of this content is one that the request accepts.";
      case 409 -> "The request conflicts with the current state.";
      case 410 -> "What was at this address has been removed.";
      case 412 -> "A condition in the request's headers does not hold.";
      case 416 -> "The range is malformed, or lies outside the content.";
      case 429 -> "There were too many requests. Try again later.";
      case 503 -> "The service is not available now. Try again later.";
      default ->
          code < 500
              ? "The server refused the request."
              : "The server could not complete the request.";
    };
  }
}
