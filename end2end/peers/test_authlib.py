"""Authlib as the OAuth client. It sends Basic credentials in Latin-1, and does not form-encode them."""

import pytest
from authlib.integrations.requests_client import OAuth2Session, OAuthError

IDS = ["plain", "ci+prod", "ci prod", "only+plus", "50%25", "100%", "urn:app:1", "café"]


@pytest.mark.parametrize("method", ["client_secret_basic", "client_secret_post"])
def test_each_client_gets_a_token_of_its_own(server, method):
    server.run("import", "-", given="type,id,grants\n" + "".join(f"client,{id},console:audit\n" for id in IDS))
    secrets = {id: server.run("secret", id) for id in IDS}
    server.start()
    url = f"{server.url}/oauth/token"
    for id, secret in secrets.items():
        session = OAuth2Session(id, secret, token_endpoint_auth_method=method)
        session.fetch_token(url, grant_type="client_credentials")
        [latest] = session.get(f"{server.url}/v1/audit?action=sign_in&limit=1").json()["records"]
        assert (latest["actor"], latest["refusal"]) == (id, None)

        wrong = OAuth2Session(id, "wrong", token_endpoint_auth_method=method)
        with pytest.raises(OAuthError, match="invalid_client"):
            wrong.fetch_token(url, grant_type="client_credentials")
