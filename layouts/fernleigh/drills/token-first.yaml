# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: "The token, then the signal"
layout: ../layout.yaml
grade: 1
briefing: >-
  {first} is at the platform and {second} is in the loop, both for Sawpit. The diagram shows no trains here: open
  the Register tab. A driver needs the token as well as the signal. Issue it from the driver's call.
lesson: >-
  A section has one token. The next train has it only when the last is reported out. How a token is issued here is
  Signal Desk's own assumption.
rules: [token-and-order]
guided: true
trains:
  - { name: first, type: [Railmotor, Heritage], line: Main, km: 12.67, facing: down, to: Sawpit }
  - { name: second, type: [Railmotor, Heritage], line: Loop, km: 12.67, facing: down, stops: [{ place: Fernleigh, track: "Loop", until: 60 }], to: Sawpit }
objectives:
  - { text: "Send {first} to Sawpit.", when: first leaves }
  - { text: "Then send {second}.", when: second passes 5 }
mistakes:
  - { rule: token-and-order, when: first passes 3, do: [token second Sawpit] }
