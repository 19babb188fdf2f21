export async function signIn(url, email = 'admin@example.com') {
  let token;
  const send = async (method, path, body, bearer = token) => {
    const headers = {
      'content-type': 'application/json',
      ...(bearer && { authorization: `Bearer ${bearer}` }),
    };
    const response = await fetch(url + path, {
      method,
      headers,
      body: body && JSON.stringify(body),
    });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return response.json();
  };
  const { data } = await send('POST', '/admin/login', {
    email,
    password: 'Annotations1',
  });
  token = data.token;
  return Object.assign(send, { token, user: data.user });
}
