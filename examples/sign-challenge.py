#!/usr/bin/env python3
"""Signs a registry's challenge with an Ed25519 key, with no network. Needs: pip install cryptography

Example: python3 sign-challenge.py --privateKey issuer.key --challengeFile challenge.json
"""
import argparse
import base64
import json
import os
import re
import sys
import time
from pathlib import Path

from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey
from cryptography.hazmat.primitives.serialization import Encoding, PublicFormat, load_pem_private_key, load_ssh_private_key

BASE58 = "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz"
CLAIMS = {"challenge": str, "did": str, "aud": str, "iat": (int, float), "exp": (int, float)}
CREDENTIAL_CLAIMS = {"vc", "vp", "@context", "credentialSubject", "vct"}


class Parser(argparse.ArgumentParser):
    def error(self, message):  # argparse quotes stray arguments, and one may be the key.
        super().error(re.sub(r"\S{24,}", "[hidden]", message))


def read_text(path):
    data = Path(path).read_bytes()
    return data.decode(json.detect_encoding(data)).strip()


def from_multibase(text):
    number = 0
    for digit in text[1:]:
        number = number * 58 + BASE58.index(digit)
    zeros = len(text[1:]) - len(text[1:].lstrip("1"))
    return bytes(zeros) + number.to_bytes((number.bit_length() + 7) // 8, "big")


def read_key(argument):
    try:
        text = read_text(argument) if os.path.isfile(argument) else argument.strip()
        if "PRIVATE KEY" in text:
            load = load_ssh_private_key if "OPENSSH" in text else load_pem_private_key
            key = load(text.encode(), None)
            if isinstance(key, Ed25519PrivateKey):
                return key
        elif text.startswith("z"):
            data = from_multibase(text)
            for prefix in (b"", b"\x00", b"\x00\x20", b"\x80\x26"):
                if data.startswith(prefix) and len(data) - len(prefix) in (32, 64):
                    return Ed25519PrivateKey.from_private_bytes(data[len(prefix) :][:32])
    except (OSError, TypeError, ValueError):
        pass
    sys.exit("--privateKey must be an Ed25519 private key in multibase (z...), or a file with one or with a PEM or OpenSSH key that has no passphrase.")


def read_challenge(path):
    try:
        challenge = json.loads(read_text(path))
        if all(isinstance(challenge[name], kind) for name, kind in CLAIMS.items()) and not CREDENTIAL_CLAIMS & set(challenge):
            return challenge
    except (OSError, KeyError, TypeError, ValueError):
        pass
    sys.exit("--challengeFile must be the registry's JSON file, with challenge, did, aud, iat and exp.")


def check_key(key, did):
    public = key.public_key().public_bytes(Encoding.Raw, PublicFormat.Raw)
    match = re.match(rf"did:key:(z[{BASE58}]+)#", did)
    if not did.startswith("did:key:"):
        print("The registry will compare the key with the DID document.", file=sys.stderr)
    elif match and from_multibase(match[1]) == b"\xed\x01" + public:
        print("Signature verification: OK (matches DID public key)", file=sys.stderr)
    else:
        sys.exit("This private key does not belong to the challenge's DID. Give that DID's key.")


def base64url(data):
    return base64.urlsafe_b64encode(data).rstrip(b"=").decode()


def sign(challenge, key):
    header = {"alg": "EdDSA", "kid": challenge["did"].strip(), "typ": "JWT"}
    signed = ".".join(base64url(json.dumps(part, separators=(",", ":")).encode()) for part in (header, challenge))
    return f"{signed}.{base64url(key.sign(signed.encode()))}"


def main():
    parser = Parser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--privateKey", required=True, help="the key (z...), or a file that holds it")
    parser.add_argument("--challengeFile", required=True, help="the downloaded challenge")
    parser.add_argument("--out", help="write the JWT to this file (default: standard output)")
    parser.add_argument("--noVerify", action="store_true", help="do not compare the key with a did:key")
    args = parser.parse_args()

    challenge, key = read_challenge(args.challengeFile), read_key(args.privateKey)
    inputs = filter(os.path.isfile, (args.challengeFile, args.privateKey))
    if args.out and os.path.exists(args.out) and any(os.path.samefile(args.out, path) for path in inputs):
        parser.error("--out would replace an input. Choose another name.")
    if not args.noVerify:
        check_key(key, challenge["did"].strip())
    print(f"Signing {challenge['did']!a} for {challenge.get('ctid')!a} at {challenge['aud']!a}", file=sys.stderr)
    if challenge["exp"] <= time.time():
        print("Warning: this challenge has expired. Download a new one.", file=sys.stderr)

    if not args.out:
        return print(sign(challenge, key))
    try:
        Path(args.out).write_text(sign(challenge, key))
    except OSError as error:
        sys.exit(f"Cannot write the file in --out: {error.strerror}.")
    print(f"Wrote Proof JWT to: {args.out}", file=sys.stderr)


if __name__ == "__main__":
    main()
