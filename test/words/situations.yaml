# Each is a drill without its prose, and the lines that reach the moment of speaking. They are model-written.

can-crossing:
  drill:
    layout: mullering
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: 3K45, type: [Trip], line: Main, km: 113.12, facing: down, to: Korrelup }
    events:
      - { when: start, do: fail crossing "Silo Road" }
  before: wait 12; can crossing "Silo Road" level-crossing; ring 3K45; until reply
can-speed:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: 5WB2, type: [Express], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail track DM8T slow }
  before: until call; answer controller; until reply; hangup controller; can speed DM8T 40 instructions Do not exceed 40
    km/h; ring 5WB2; until reply
illegal-controller:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: NT35, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 illegal }
  before: wait 12; route 3 7; until NT35 calls; answer NT35; until reply; tell NT35 wait; until reply; hangup NT35;
    cancel 3; block signal 3 illegal indication; can signal 3; ring controller; until reply
illegal-driver:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: NT35, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 illegal }
  before: wait 12; route 3 7; until NT35 calls; answer NT35; until reply
illegal-maintainer:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: NT35, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 illegal }
  before: wait 12; route 3 7; until NT35 calls; answer NT35; until reply; tell NT35 wait; until reply; hangup NT35;
    cancel 3; block signal 3 illegal indication; can signal 3; ring maintainer; until reply
kurrabin-home:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: KP21, type: [Railcar], from: From Ellerby, to: To Yarranook }
      - {
          name: KX23,
          type: [Express],
          from: From Ellerby,
          after: 240,
          stops: [{ place: Kurrabin, track: '2' }],
          to: To Yarranook,
        }
    events:
      - { when: KP21 passes 3, do: fail signal 3 }
  before: route 3 Yarranook; until KP21 passes 7 + 20; route 3 7; until KX23 calls; answer KX23; until reply
neighbour:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: KP21, type: [Railcar], line: Down Main, km: 201, facing: down, to: To Yarranook }
      - { name: KX23, type: [Express], from: From Ellerby, after: 30, to: To Yarranook }
    events:
      - { when: KP21 leaves, do: fail track DM15T }
  before: route 7 Yarranook; until KP21 leaves + 10; ring Yarranook; until reply
overrun:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: 9L24, type: [Express], from: From Ellerby, to: To Yarranook }
    events:
      - { when: 9L24 enters, do: fail train 9L24 overrun }
  before: until 9L24 overruns 3; ring 9L24; until reply
overrun-stopped:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: 9L24, type: [Express], from: From Ellerby, to: To Yarranook }
    events:
      - { when: 9L24 enters, do: fail train 9L24 overrun }
  before: until 9L24 overruns 3; emergency-call 9L24; wait 40; until reply
permissive:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: '8822', type: [Railcar], from: From Ellerby, to: To Yarranook }
      - { name: 4AB7, type: [Express], from: From Ellerby, after: 200, to: To Yarranook }
    events:
      - { when: 8822 passes 3 + 20, do: fail track DM5T }
  before: route 3 Yarranook; until 4AB7 calls; answer 4AB7; until reply
points:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: KX23, type: [Express], from: From Ellerby, after: 60, to: To Yarranook }
    events:
      - { when: start, do: fail points 52 }
  before: wait 15; ring maintainer; until reply
read-back-right:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: KP21, type: [Railcar], from: From Ellerby, to: To Yarranook }
      - {
          name: KX23,
          type: [Express],
          from: From Ellerby,
          after: 240,
          stops: [{ place: Kurrabin, track: '2' }],
          to: To Yarranook,
        }
    events:
      - { when: KP21 passes 3, do: fail signal 3 }
  before: route 3 Yarranook; until KP21 passes 7 + 20; route 3 7; until KX23 calls; answer KX23; until reply; identify
    KX23; until reply; consult diagram 3 7; consult register 3 7; consult work 3 7; block points 52 normal for KX23;
    block points 51 normal for KX23; authorise KX23 3 7 last left KP21 failed none block clear; until reply
read-back-wrong:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [limit, none, none]
    trains:
      - { name: KP21, type: [Railcar], from: From Ellerby, to: To Yarranook }
      - {
          name: KX23,
          type: [Express],
          from: From Ellerby,
          after: 240,
          stops: [{ place: Kurrabin, track: '2' }],
          to: To Yarranook,
        }
    events:
      - { when: KP21 passes 3, do: fail signal 3 }
  before: route 3 Yarranook; until KP21 passes 7 + 20; route 3 7; until KX23 calls; answer KX23; until reply; identify
    KX23; until reply; consult diagram 3 7; consult register 3 7; consult work 3 7; block points 52 normal for KX23;
    block points 51 normal for KX23; authorise KX23 3 7 last left KP21 failed none block clear; until reply
restraint:
  drill:
    layout: mullering
    minutes: 30
    readBackErrors: [none, none, none]
    setup: [route 2 4]
    trains:
      - { name: 7K52, type: [Trip], from: Yandering, after: 20, stops: [{ place: Mullering, track: Loop }] }
    events:
      - { when: start + 3, do: fail signal 2 stuck }
  before: wait 15; cancel 2; until 7K52 enters; ring 7K52; until reply
shunt:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - {
          name: T251,
          type: [Trip],
          line: Down Main,
          km: 198.62,
          facing: down,
          stops: [{ place: Grain Siding, track: Siding }],
        }
  before: wait 5; ring T251; until reply
test-driver:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    settings: { repairS: 90, dutyS: 300 }
    setup: [report maintainer signal 7]
    trains:
      - {
          name: WP46,
          type: [Railcar],
          line: Down Main,
          km: 200.94,
          facing: down,
          stops: [{ place: Kurrabin, track: '2', until: 900 }],
          to: To Yarranook,
        }
    events:
      - { when: start, do: fail signal 7 }
  before: until call; answer maintainer; until reply; hangup maintainer; ring WP46; until reply
test-maintainer:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    settings: { repairS: 90, dutyS: 300 }
    setup: [report maintainer signal 7]
    trains:
      - {
          name: WP46,
          type: [Railcar],
          line: Down Main,
          km: 200.94,
          facing: down,
          stops: [{ place: Kurrabin, track: '2', until: 900 }],
          to: To Yarranook,
        }
    events:
      - { when: start, do: fail signal 7 }
  before: until call; answer maintainer; until reply; hangup maintainer; ring WP46; until reply; tell WP46 testing;
    until reply; hangup WP46; ring maintainer; until reply
test-over:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    settings: { repairS: 90, dutyS: 300 }
    setup: [report maintainer signal 7]
    trains:
      - {
          name: WP46,
          type: [Railcar],
          line: Down Main,
          km: 200.94,
          facing: down,
          stops: [{ place: Kurrabin, track: '2', until: 900 }],
          to: To Yarranook,
        }
    events:
      - { when: start, do: fail signal 7 }
  before: until call; answer maintainer; until reply; hangup maintainer; ring WP46; until reply; tell WP46 testing;
    until reply; hangup WP46; test 7; until certified; until reply; hangup maintainer; ring WP46; until reply
train-order:
  drill:
    layout: burrendah
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: '8823', type: [Railcar], line: Main, km: 414.78, facing: down, to: Wirrinya }
  before: until 8823 calls; answer 8823; until reply
wollerton-auto:
  drill:
    layout: wollerton
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: 21P, type: [Suburban], from: From Ashdale, to: To Penhurst }
      - { name: 147C, type: [Suburban], from: From Ashdale, after: 200, to: To Penhurst }
    events:
      - { when: 21P passes WN1, do: fail track DM7T }
  before: route WN1 Penhurst; until 147C calls; answer 147C; until reply
wollerton-home:
  drill:
    layout: wollerton
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: 21P, type: [Suburban], from: From Ashdale, to: To Penhurst }
      - {
          name: 147C,
          type: [Suburban],
          from: From Ashdale,
          after: 200,
          stops: [{ place: Wollerton, track: '2' }],
          to: To Penhurst,
        }
    events:
      - { when: 21P passes WN3, do: fail signal WN3 }
  before: route WN1 Penhurst; until 21P passes M23.3; route WN1 WN5; until 147C calls; answer 147C; until reply
worksite:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: 8M41, type: [Ballast], from: From Ellerby, to: To Yarranook }
    events:
      - { when: 8M41 enters, do: request worksite 20 DM8T }
  before: until call; answer PO1; until reply; block signal 3 for-work 1 worksite; block signal 21 for-work 1 worksite
admit:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    work:
      - {
          kind: possession,
          authority: Local Possession Authority 3,
          holder: the Protection Officer,
          tracks: [DM8T, DM9T],
          signals: ['3', '21'],
        }
    trains:
      - {
          name: 8M52,
          type: [Ballast],
          line: Down Main,
          km: 198.62,
          facing: down,
          stops: [{ place: Kurrabin, track: '2' }],
          to: To Yarranook,
        }
  before: wait 5; ring PO1; until reply
attach:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: NP44, type: [Railcar], line: Down Main, km: 200.94, facing: down, to: To Yarranook }
      - { name: 6T18, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail train NP44 disabled }
  before: until call; answer NP44; until reply; can disabled NP44 length 50; report controller train NP44; until reply;
    hangup controller; tell NP44 wait; until reply; acknowledge NP44; tell NP44 help; until reply; hangup NP44; ring
    6T18; until reply; warn 6T18 1; until reply; acknowledge 6T18; until reply; hangup 6T18; shunt 3 7; wait 480; ring
    6T18; until reply
disabled-controller:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: NP44, type: [Railcar], line: Down Main, km: 200.94, facing: down, to: To Yarranook }
      - { name: 6T18, type: [Trip], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail train NP44 disabled }
  before: until call; answer NP44; until reply; hangup NP44; can disabled NP44 length 50; report controller train NP44;
    until reply
disabled-driver:
  drill:
    layout: mullering
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: 2A63, type: [Railcar], line: Main, km: 105.25, facing: down, to: Korrelup }
      - { name: 4K19, type: [Railcar], from: Yandering, after: 20, to: Korrelup }
    events:
      - { when: start, do: fail train 2A63 disabled }
  before: until call; answer 2A63; until reply; can disabled 2A63 length 55; method 2A63 rear
handsignaller:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    settings: { groundS: 60 }
    trains:
      - { name: NT58, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 nothing-clears }
      - { when: start + 1, do: fail train NT58 radio }
  before: wait 15; handsignaller 3 post; wait 90; ring HS3; until reply
handsignaller-post:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    settings: { groundS: 60 }
    trains:
      - { name: NT58, type: [Railcar], line: Down Main, km: 198.62, facing: down, to: To Yarranook }
    events:
      - { when: start, do: fail signal 3 nothing-clears }
      - { when: start + 1, do: fail train NT58 radio }
  before: wait 15; handsignaller 3 post; wait 90; ring HS3; until reply; handsignaller 3 recall; until reply
last-train:
  drill:
    layout: wollerton
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - {
          name: 33H,
          type: [Suburban],
          from: From Ashdale,
          stops: [{ place: Wollerton, track: '2', until: 900 }],
          to: To Penhurst,
        }
      - { name: 35J, type: [Suburban], from: From Ashdale, after: 200, to: To Penhurst }
    events:
      - { when: 33H passes WN1, do: fail track DM7T }
  before: route WN1 WN5; until 35J calls; answer 35J; until reply; tell 35J wait; until reply; acknowledge 35J; until
    reply; hangup 35J; ring 33H; until reply
occupancy-controller:
  drill:
    layout: wollerton
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: 62K, type: [Suburban], from: From Ashdale, after: 900, to: To Penhurst }
    events:
      - { when: start, do: request occupancy 10 UM13T }
  before: until call; answer PO1; until reply; hangup PO1; block signal WN2 for-work 1 occupancy; block signal WN4
    for-work 1 occupancy; ring controller; until reply
occupancy-officer:
  drill:
    layout: wollerton
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: 62K, type: [Suburban], from: From Ashdale, after: 900, to: To Penhurst }
    events:
      - { when: start, do: request occupancy 10 UM13T vague }
  before: until call; answer PO1; until reply
pilot-call:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    settings: { repairS: 3600 }
    trains:
      - { name: CB41, type: [Railcar], line: Up Main, km: 201.03, facing: down, to: Coolabin }
    events:
      - { when: start, do: fail signal 11 }
  before: wait 12; route 11 Coolabin; until CB41 calls; answer CB41; until reply; identify CB41; until reply; hangup
    CB41; consult diagram 11 C204.1; consult register 11 C204.1; consult work 11 C204.1; consult far-end 11 C204.1;
    until reply; hangup Coolabin; seek pilot-staff CB41 11 Coolabin exclusive communications ended protected; until
    reply; hangup controller; wait 75; answer controller; until reply; hangup controller; ring pilot; until reply
pilot-driver:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    settings: { repairS: 3600 }
    trains:
      - { name: CB41, type: [Railcar], line: Up Main, km: 201.03, facing: down, to: Coolabin }
    events:
      - { when: start, do: fail signal 11 }
  before: wait 12; route 11 Coolabin; until CB41 calls; answer CB41; until reply; identify CB41; until reply; hangup
    CB41; consult diagram 11 C204.1; consult register 11 C204.1; consult work 11 C204.1; consult far-end 11 C204.1;
    until reply; hangup Coolabin; seek pilot-staff CB41 11 Coolabin exclusive communications ended protected; until
    reply; hangup controller; wait 75; answer controller; until reply; hangup controller; pilot 11; until reply;
    hangup pilot; wait 150; answer pilot; until reply; hangup pilot; ring CB41; until reply
pilot-working:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    settings: { repairS: 3600 }
    trains:
      - { name: CB41, type: [Railcar], line: Up Main, km: 201.03, facing: down, to: Coolabin }
    events:
      - { when: start, do: fail signal 11 }
  before: wait 12; route 11 Coolabin; until CB41 calls; answer CB41; until reply; identify CB41; until reply; hangup
    CB41; consult diagram 11 C204.1; consult register 11 C204.1; consult work 11 C204.1; consult far-end 11 C204.1;
    until reply; hangup Coolabin; seek pilot-staff CB41 11 Coolabin exclusive communications ended protected; until
    reply; hangup controller; wait 75; answer controller; until reply; wait 1
rail-neighbour:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: 3MB4, type: [Express], from: From Ellerby, after: 600, to: To Yarranook }
    events:
      - { when: start, do: condition broken-rail Down Main at 199.6 }
  before: wait 20; until reply; hangup controller; can broken-rail Down Main at 199.6; ring Ellerby; until reply
seek:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    settings: { repairS: 3600 }
    trains:
      - { name: CB41, type: [Railcar], line: Up Main, km: 201.03, facing: down, to: Coolabin }
    events:
      - { when: start, do: fail signal 11 }
  before: wait 12; route 11 Coolabin; until CB41 calls; answer CB41; until reply; identify CB41; until reply; hangup
    CB41; consult diagram 11 C204.1; consult register 11 C204.1; consult work 11 C204.1; consult far-end 11 C204.1;
    until reply; hangup Coolabin; ring controller; until reply
spa-driver:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    settings: { repairS: 3600 }
    trains:
      - { name: CB41, type: [Railcar], line: Up Main, km: 201.03, facing: down, to: Coolabin }
    events:
      - { when: start, do: fail signal 11 }
  before: wait 12; route 11 Coolabin; until CB41 calls; answer CB41; until reply; identify CB41; until reply; hangup
    CB41; consult diagram 11 C204.1; consult register 11 C204.1; consult work 11 C204.1; consult far-end 11 C204.1;
    until reply; hangup Coolabin; seek spa CB41 11 Coolabin exclusive communications ended protected; until reply;
    hangup controller; wait 75; answer controller; until reply; hangup controller; ring CB41; until reply
staying:
  drill:
    layout: mullering
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: 5G26, type: [Trip], line: Main, km: 103.57, facing: down, to: Korrelup }
  before: wait 5; ring 5G26; until reply; tell 5G26 wait; until reply; acknowledge 5G26; until reply; hangup 5G26; wait
    20; ring 5G26; until reply
stock-gone:
  drill:
    layout: fernleigh
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: HT5, type: [Heritage], line: Main, km: 12.67, facing: down, to: Sawpit }
    events:
      - { when: start, do: condition stock Main from 13.6 to 13.9 }
      - { when: HT5 warned + 10, do: repair track Main from 13.6 to 13.9 }
  before: until call; answer controller; until reply; hangup controller; can stock Main from 13.6 to 13.9; ring HT5;
    until reply; warn HT5 1; until reply; acknowledge HT5; until reply; hangup HT5; wait 20; answer controller; until
    reply; hangup controller; ring HT5; until reply
stock-vague:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: 3MB4, type: [Express], from: From Ellerby, after: 600, to: To Yarranook }
    events:
      - { when: start, do: condition stock Down Main from 200.2 to 200.5 vague }
  before: until call; answer controller; until reply
sydney-points:
  drill:
    layout: wollerton
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: 62K, type: [Suburban], from: From Ashdale, after: 300, to: To Penhurst }
    events:
      - { when: start, do: fail points 101 }
  before: wait 15; ring maintainer; until reply
token:
  drill:
    layout: fernleigh
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: RM12, type: [Railmotor], line: Main, km: 12.67, facing: down, to: Sawpit }
  before: wait 5; ring RM12; until reply
token-held:
  drill:
    layout: burrendah
    minutes: 30
    readBackErrors: [none, none, none]
    trains:
      - { name: '8814', type: [Railcar], line: Main, km: 406.95, facing: down, to: Wirrinya }
  before: wait 5; ring 8814; until reply; token 8814 Burrendah-Nulla; until reply
two-cans:
  drill:
    layout: wollerton
    minutes: 30
    readBackErrors: [none, none, none]
    start: 12:05
    trains:
      - { name: 88D, type: [Suburban], line: Down Main, km: 21.28, facing: down, to: To Penhurst }
    events:
      - { when: start, do: condition heat all lines from 18 to 25 60 hours 12:00 20:00 }
      - { when: start + 20, do: condition people Down Main at 23.0 }
  before: until call; answer controller; until reply; hangup controller; until call; answer controller; until reply;
    hangup controller; can heat all lines from 18 to 25 60 hours 12:00 20:00 instructions Do not exceed 60 km/h; can
    people Down Main at 23.0; ring 88D; until reply
wrong-route:
  drill:
    layout: kurrabin
    minutes: 30
    readBackErrors: [none, none, none]
    setup: [route 7 C204.1]
    trains:
      - { name: XP27, type: [Express], line: Down Main, km: 200.94, facing: down, to: To Yarranook }
  before: until XP27 calls; answer XP27; until reply
