# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Round the worksite
layout: ../layout.yaml
grade: 3
briefing: >-
  The shift before you protected work on the Down Main, at signal 3. {first} is for Yarranook, and the loop is
  free. Find out exactly where the work is before you lift anything.
lesson: >-
  A block comes off for another route only when you know that the route misses the work, and goes straight back
  on. At Westmead in 2019 a block was lifted to send a train round a worksite that was believed to be further on,
  and the diversion led through it (ATSB RO-2019-018). After that investigation Sydney Trains forbade clearing the
  protecting signal at all, even for another route. Signal Desk allows the lift here only because it does not hold
  ARTC’s own rule: check it before you do this on a real railway.
rules: [blocking-removal, blocking-restore]
work:
  - { authority: Worksite protection 6, holder: the Protection Officer, tracks: [DM8T], signals: ["3", "21"] }
trains:
  - { name: first, type: [Railcar, Express], from: From Ellerby, to: To Yarranook }
objectives:
  - { text: "Get {first} past the work.", when: first passes 9 }
  - { text: Leave nothing in force that is no longer needed., when: tidy }
mistakes:
  - { rule: blocking-removal, when: first enters, do: [lift 1 route, route 3 7] }
  - { rule: blocking-restore }
