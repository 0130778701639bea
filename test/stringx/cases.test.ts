import { expect, test } from 'vitest';
import { camel_case, kebab_case, pascal_case, snake_case } from '../../src/stringx/index.js';

test.each([
  ['XMLHttpRequest', 'xml_http_request', 'xmlHttpRequest', 'XmlHttpRequest'],
  ['__user-ID__', 'user_id', 'userId', 'UserId'],
  ["the customer's 2nd address", 'the_customers_2nd_address', 'theCustomers2ndAddress', 'TheCustomers2ndAddress'],
  ['sha256Sum', 'sha_256_sum', 'sha256Sum', 'Sha256Sum'],
  ['ŁÓDŹ główna', 'łódź_główna', 'łódźGłówna', 'ŁódźGłówna'],
  ['имяПользователя', 'имя_пользователя', 'имяПользователя', 'ИмяПользователя'],
  ['E\u0301COLE 😀 €', 'e\u0301cole', 'e\u0301cole', 'E\u0301cole'],
  ['userID第1四半期', 'user_id_第1四半期', 'userId第1四半期', 'UserId第1四半期'],
  ['नाम पता', 'नाम_पता', 'नामपता', 'नामपता'],
  ['--', '', '', ''],
])('%s', (name, snake, camel, pascal) => {
  expect([snake_case, kebab_case, camel_case, pascal_case].map((spell) => spell(name))).toEqual([
    snake,
    snake.replaceAll('_', '-'),
    camel,
    pascal,
  ]);
});
