<?php
// Makes the suites' tables with Laravel's schema builder, and fills those of clubs.ts with Eloquent.
// write-dumps.ts runs it. It needs Debian's php-illuminate-database, php-sqlite3, php-pgsql and php-mysql.
require '/usr/share/php/Illuminate/Database/autoload.php';

use Illuminate\Database\Capsule\Manager;
use Illuminate\Database\Eloquent\Model;
use Illuminate\Database\Eloquent\SoftDeletes;
use Illuminate\Support\Carbon;

error_reporting(E_ALL & ~E_DEPRECATED);
date_default_timezone_set('UTC');
[, $suite, $settings] = $argv;
$manager = new Manager();
$manager->addConnection(json_decode($settings, true));
$manager->setAsGlobal();
$manager->bootEloquent();

$tables = [
    'blog' => [
        'countries' => fn ($t) => [$t->id(), $t->string('name')],
        'users' => fn ($t) => [
            $t->id(), $t->string('email')->unique(), $t->string('password')->default('hunter2'),
            $t->foreignId('country_id')->nullable(), $t->json('settings')->nullable(), $t->timestamps(),
        ],
        'profiles' => fn ($t) => [$t->id(), $t->foreignId('user_id'), $t->text('bio')],
        'roles' => fn ($t) => [$t->id(), $t->string('name')],
        'role_user' => fn ($t) => [$t->foreignId('role_id'), $t->foreignId('user_id'), $t->integer('level')],
        'posts' => fn ($t) => [
            $t->id(), $t->string('title', 20), $t->foreignId('author_id')->constrained('users')->cascadeOnDelete(),
            $t->unsignedInteger('views')->default(0), $t->boolean('is_featured')->default(false),
            $t->timestamp('published_at')->nullable(), $t->timestamps(), $t->softDeletes(),
        ],
        'images' => fn ($t) => [$t->id(), $t->string('url'), $t->morphs('owner')],
        'tags' => fn ($t) => [$t->id(), $t->string('name')],
        'taggables' => fn ($t) => [$t->foreignId('tag_id'), $t->morphs('taggable')],
    ],
    'clubs' => [
        'clubs' => fn ($t) => [$t->id(), $t->string('name'), $t->timestamps()],
        'people' => fn ($t) => [
            $t->id(), $t->foreignId('club_id')->nullable(), $t->string('name'), $t->integer('rank')->nullable(),
            $t->date('born_on')->nullable()->index(), $t->boolean('is_active'), $t->json('settings'),
            $t->integer('mark')->default(0), $t->timestamps(), $t->softDeletes(),
        ],
        'payments' => fn ($t) => [
            $t->id(), $t->foreignId('person_id'), $t->decimal('amount', 8, 2), $t->timestamp('paid_at')->nullable(),
            $t->integer('mark')->default(0), $t->timestamps(), $t->softDeletes(),
        ],
        'memberships' => fn ($t) => [
            $t->id(), $t->foreignId('club_id'), $t->foreignId('person_id'), $t->string('role'),
            $t->integer('mark')->default(0), $t->timestamps(), $t->softDeletes(),
        ],
        'club_person' => fn ($t) => [
            $t->foreignId('club_id'), $t->foreignId('person_id'), $t->string('role'), $t->integer('mark')->default(0),
        ],
    ],
];
foreach ($tables[$suite] as $name => $define) Manager::schema()->create($name, $define);
if ($suite === 'blog') exit;

class Person extends Model
{
    use SoftDeletes;
    protected $casts = ['born_on' => 'date', 'is_active' => 'boolean', 'settings' => 'array'];
}
class Payment extends Model
{
    use SoftDeletes;
    protected $casts = ['amount' => 'decimal:2', 'paid_at' => 'datetime'];
}
class Membership extends Model
{
    use SoftDeletes;
}
class Club extends Model
{
    public function fans()
    {
        return $this->belongsToMany(Person::class);
    }
}

Model::unguard();
mt_srand(1);
$any = fn (...$values) => $values[mt_rand(0, count($values) - 1)];
/** Most rows are saved by a model. The query builder leaves the timestamps null. */
$save = function (Model $model) use ($any) {
    Carbon::setTestNow($any('2024-01-31 23:59:59', '2024-02-01 00:00:00', '2024-02-01 12:30:00'));
    if ($any(0, 0, 0, 1)) return Manager::table($model->getTable())->insert($model->getAttributes());
    $model->save();
    if (!$model instanceof Club && $any(0, 0, 0, 1)) $model->delete();
};
for ($n = 0; $n < 4; $n++) $save(new Club(['name' => $any('a', 'b')]));
for ($n = 0; $n < 14; $n++) {
    $save(new Person([
        'club_id' => $any(1, 1, 2, 3, null), 'name' => $any('a', 'b', 'c'), 'rank' => $any(1, 2, null),
        'born_on' => $any('2000-01-31', '2000-02-01', null), 'is_active' => $any(true, true, false),
        'settings' => $any([], ['theme' => 'dark', 'locale' => 'nb']),
    ]));
}
for ($n = 0; $n < 24; $n++) {
    $paidAt = $any('2024-01-31 23:00:00', '2024-02-01 01:00:00', null);
    $save(new Payment(['person_id' => mt_rand(1, 10), 'amount' => $any('9.50', '10.00', '100.25'), 'paid_at' => $paidAt]));
    $save(new Membership(['club_id' => mt_rand(1, 3), 'person_id' => mt_rand(1, 12), 'role' => $any('guest', 'owner', 'banned')]));
    Club::find(mt_rand(1, 3))->fans()->attach(mt_rand(1, 5), ['role' => $any('guest', 'owner')]);
}
